package io.regolith.door.onap.kafka;

import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Setting;
import java.util.List;
import java.util.Optional;

/** The settings with which the ONAP door joins a PAP. */
public final class KafkaSettings {
    private static final Format<String> TOPIC = text -> {
        if (!text.matches("[A-Za-z0-9._-]{1,249}")) {
            throw Format.mustBe("a Kafka topic: letters, digits, dots, hyphens and underscores");
        }
        return text;
    };

    static final Setting<Optional<List<String>>> BROKERS =
            Setting.optional("REGOLITH_ONAP_KAFKA_BROKERS", Format.listOf(KafkaSettings::broker));

    /** A secret, since it holds the password for SASL. */
    static final Setting<Optional<Secret>> PROPERTIES =
            Setting.optional("REGOLITH_ONAP_KAFKA_PROPERTIES", KafkaSettings::readableFile);

    static final Setting<String> PAP_TOPIC = Setting.of("REGOLITH_ONAP_PAP_TOPIC", TOPIC, "policy-pdp-pap");
    static final Setting<String> NOTIFICATION_TOPIC =
            Setting.of("REGOLITH_ONAP_NOTIFICATION_TOPIC", TOPIC, "policy-notification");
    static final Setting<String> GROUP = Setting.of("REGOLITH_ONAP_PDP_GROUP", Format.TEXT, "opaGroup");

    public static final List<Setting<?>> ALL = List.of(BROKERS, PROPERTIES, PAP_TOPIC, NOTIFICATION_TOPIC, GROUP);

    private KafkaSettings() {}

    private static String broker(String text) {
        if (!text.matches("[\\w.:\\[\\]-]+:\\d{1,5}")) {
            throw Format.mustBe("a comma list of brokers, each as host:port");
        }
        return text;
    }

    private static Secret readableFile(String text) {
        Secret file = Secret.inFile(Format.PATH.parse(text));
        var _ = file.reveal();
        return file;
    }
}
