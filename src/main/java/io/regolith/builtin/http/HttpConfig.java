package io.regolith.builtin.http;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * What the operator grants to {@code http.send}.
 *
 * @param defaultTimeout for a request that names none
 * @param cacheBytes for the responses kept between decisions
 * @param readablePaths the absolute files and folders that the {@code tls_*_file} options may read
 * @param readableVariables the environment that the {@code tls_*_env_variable} options may read
 */
public record HttpConfig(
        Duration defaultTimeout,
        int maxResponseBytes,
        long cacheBytes,
        List<Path> readablePaths,
        Map<String, String> readableVariables) {
    public static final String FILES_SETTING = "REGOLITH_HTTP_SEND_FILES";
    public static final String VARIABLES_SETTING = "REGOLITH_HTTP_SEND_ENV";

    /** Leaves out the variables' values, which are keys. */
    @Override
    public String toString() {
        return "HttpConfig"
                + List.of(defaultTimeout, maxResponseBytes, cacheBytes, readablePaths, readableVariables.keySet());
    }
}
