package io.regolith.notify;

import io.nats.client.Options;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of change notifications. */
public final class NotifySettings {
    static final Setting<Duration> WEBHOOK_TIMEOUT = Setting.of("REGOLITH_WEBHOOK_TIMEOUT", Format.DURATION, "10s");
    static final Setting<Duration> WEBHOOK_RETRY_FOR = Setting.of("REGOLITH_WEBHOOK_RETRY_FOR", Format.DURATION, "24h");

    static final Setting<Optional<String>> NATS_URL =
            Setting.optional("REGOLITH_NATS_URL", NotifySettings::servers).alias("NATS_ADDR");
    static final Setting<String> NATS_SUBJECT = Setting.of(
                    "REGOLITH_NATS_SUBJECT", NotifySettings::subject, "policy_notifier")
            .alias("NATS_SUBJECT");

    public static final List<Setting<?>> ALL = List.of(WEBHOOK_TIMEOUT, WEBHOOK_RETRY_FOR, NATS_URL, NATS_SUBJECT);

    private NotifySettings() {}

    private static String servers(String text) {
        try {
            Options.builder().server(text);
            return text;
        } catch (IllegalArgumentException _) { // Its message quotes the URL, with any password.
            throw Format.mustBe("a comma list of NATS servers, such as nats://host:4222");
        }
    }

    private static String subject(String text) {
        if (!text.matches("[^\\s.*>]++(\\.[^\\s.*>]++)*+")) {
            throw Format.mustBe("a NATS subject without spaces or wildcards, such as policy.changes");
        }
        return text;
    }
}
