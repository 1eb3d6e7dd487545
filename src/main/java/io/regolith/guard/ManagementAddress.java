package io.regolith.guard;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where health and metrics are served apart from the rest, without TLS or credentials.
 *
 * @param host empty for the main listener's
 */
public record ManagementAddress(Optional<String> host, int port) {
    public static final Setting<Optional<ManagementAddress>> SETTING = Setting.optional(
                    "REGOLITH_MANAGEMENT_ADDRESS", ManagementAddress::parse)
            .alias("METRICS_ADDR");

    static final Set<String> PATHS = Set.of("/liveness", "/readiness", "/metrics");

    private static ManagementAddress parse(String text) {
        Matcher address = Pattern.compile("(?:(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]+))?:)?(\\d{1,5})")
                .matcher(text);
        if (!address.matches()) {
            throw Format.mustBe("a port with an optional host, such as :2112 or 0.0.0.0:2112");
        }
        return new ManagementAddress(
                Optional.ofNullable(address.group(1)).or(() -> Optional.ofNullable(address.group(2))),
                Format.integer(1, 65_535).parse(address.group(3)));
    }
}
