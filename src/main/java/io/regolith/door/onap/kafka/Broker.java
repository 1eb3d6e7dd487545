package io.regolith.door.onap.kafka;

import io.regolith.settings.Secret;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;

/** How to reach Kafka. It names no class of Kafka's, so none is loaded until a topic is opened. */
record Broker(List<String> addresses, Optional<Secret> operatorProperties) {
    private static final Map<String, String> DEFAULTS = Map.of(
            "client.id", "regolith",
            "metric.reporters", "",
            "enable.metrics.push", "false",
            "request.timeout.ms", "15000");

    static Optional<Broker> of(Settings settings) {
        return settings.get(KafkaSettings.BROKERS)
                .map(addresses -> new Broker(addresses, settings.get(KafkaSettings.PROPERTIES)));
    }

    /** The operator's properties win over a client's own. They are read anew, so a password can change. */
    Properties properties(Map<String, String> own) throws IOException {
        var properties = new Properties();
        properties.putAll(DEFAULTS);
        properties.putAll(own);
        properties.load(new StringReader(operatorProperties.map(Secret::reveal).orElse("")));
        properties.setProperty("bootstrap.servers", String.join(",", addresses));
        return properties;
    }

    /** Kafka wraps what went wrong in messages such as "Failed to construct kafka producer". */
    static IOException failure(Throwable thrown) {
        Throwable root = thrown;
        while (root.getCause() instanceof Throwable cause) {
            root = cause;
        }
        String message = Objects.requireNonNullElse(root.getMessage(), root.toString());
        // Kafka quotes the word at which it gives up, which can be a part of the password.
        return message.contains("JAAS config")
                ? new IOException("sasl.jaas.config is malformed; check its quotes and its semicolon")
                : new IOException(message, thrown);
    }
}
