package io.regolith.builtin.http;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoText;
import io.regolith.value.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Reads the files and environment variables that the operator has opened to policies, and refuses all others. */
record LocalSecrets(HttpConfig config) {
    /** Several times the size of a bundle of every public root certificate. */
    private static final int MAX_FILE_BYTES = 1 << 20;

    String variable(String name) {
        String value = config.readableVariables().get(name);
        if (value == null) {
            throw refusal(HttpConfig.VARIABLES_SETTING, name);
        }
        return value;
    }

    String file(String name) {
        try {
            // Judged by its name first, so that a refusal does not tell whether the file exists.
            Path path = Path.of(name).toAbsolutePath().normalize();
            Path granted = config.readablePaths().stream()
                    .filter(path::startsWith)
                    .findFirst()
                    .orElseThrow(() -> refusal(HttpConfig.FILES_SETTING, name));
            Path real = path.toRealPath();
            if (!real.startsWith(granted.toRealPath()) || !Files.isRegularFile(real)) {
                throw refusal(HttpConfig.FILES_SETTING, name);
            }
            return read(real);
        } catch (IOException | InvalidPathException unreadable) {
            throw BuiltinException.failed("cannot read the file " + RegoText.quote(name));
        }
    }

    private static String read(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw new EvaluationException(
                        ErrorCode.LIMIT,
                        "a certificate or key file passed the size limit of " + MAX_FILE_BYTES + " bytes");
            }
            return Utf8.decode(bytes);
        }
    }

    private static EvaluationException refusal(String setting, String name) {
        return new EvaluationException(ErrorCode.REFUSED, setting + " does not allow reading " + RegoText.quote(name));
    }
}
