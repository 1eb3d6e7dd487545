package io.regolith.observe;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The settings of metrics and traces. Those of traces are also read from OpenTelemetry's own variables. */
public final class ObserveSettings {
    private static final Format<Double> SHARE = text -> {
        if (!text.matches("0|0?\\.\\d+|1(\\.0+)?")) {
            throw Format.mustBe("a number from 0 to 1, such as 0.01");
        }
        return Double.valueOf(text);
    };

    private static final Format<List<Map.Entry<String, String>>> PAIRS = Format.listOf(ObserveSettings::pair);

    static final Setting<Integer> MAX_POLICIES =
            Setting.of("REGOLITH_METRICS_MAX_POLICIES", Format.integer(0, 1_000_000), "5000");
    static final Setting<Optional<URI>> ENDPOINT =
            Setting.optional("REGOLITH_OTLP_ENDPOINT", Format.BASE_URL).alias("OTEL_EXPORTER_OTLP_ENDPOINT");
    static final Setting<Optional<URI>> TRACES_ENDPOINT =
            Setting.optional("REGOLITH_OTLP_TRACES_ENDPOINT", Format.URL).alias("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT");
    static final Setting<List<Map.Entry<String, String>>> HEADERS = Setting.of("REGOLITH_OTLP_HEADERS", PAIRS, "")
            .alias("OTEL_EXPORTER_OTLP_TRACES_HEADERS")
            .alias("OTEL_EXPORTER_OTLP_HEADERS");
    static final Setting<Double> RATIO =
            Setting.of("REGOLITH_TRACE_RATIO", SHARE, "1").alias("OTEL_TRACES_SAMPLER_ARG");
    static final Setting<Optional<String>> SERVICE_NAME =
            Setting.optional("REGOLITH_TRACE_SERVICE_NAME", Format.TEXT).alias("OTEL_SERVICE_NAME");
    static final Setting<List<Map.Entry<String, String>>> RESOURCE =
            Setting.of("REGOLITH_TRACE_ATTRIBUTES", PAIRS, "").alias("OTEL_RESOURCE_ATTRIBUTES");

    public static final List<Setting<?>> ALL =
            List.of(MAX_POLICIES, ENDPOINT, TRACES_ENDPOINT, HEADERS, RATIO, SERVICE_NAME, RESOURCE);

    private ObserveSettings() {}

    /** Where spans go. Empty if there is to be no tracing. */
    static Optional<URI> tracesUrl(Settings settings) {
        return settings.get(TRACES_ENDPOINT)
                .or(() -> settings.get(ENDPOINT).map(base -> URI.create(base + "/v1/traces")));
    }

    /** The value is percent-encoded, and a plus sign, as in a Base64 token, stands for itself. */
    private static Map.Entry<String, String> pair(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].matches("(?s).*%(?!\\p{XDigit}{2}).*")) {
            throw Format.mustBe("a comma list of name=value, with %2C for a comma and %25 for a percent sign");
        }
        return Map.entry(parts[0].strip(), URLDecoder.decode(parts[1].strip().replace("+", "%2B"), UTF_8));
    }
}
