package io.regolith.catalog;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the catalog. */
public final class CatalogSettings {
    private static final Format<Duration> SECONDS = text -> {
        Duration duration = Format.DURATION.parse(text);
        if (duration.toSeconds() < 1 || duration.compareTo(Duration.ofDays(10)) > 0) {
            throw Format.mustBe("from 1s to 240h");
        }
        return duration;
    };

    /** How long a replica can lag behind the others when notifications are lost. */
    static final Setting<Duration> POLL_INTERVAL = Setting.of("REGOLITH_CATALOG_POLL_INTERVAL", Format.DURATION, "5s");

    /** For how long a replica that cannot read the catalog goes on deciding. */
    public static final Setting<Optional<Duration>> MAX_STALENESS = Setting.optional("REGOLITH_MAX_STALENESS", SECONDS);

    /** For one statement, and for the silence after which a replica loses its locks. */
    public static final Setting<Duration> DATABASE_TIMEOUT = Setting.of("REGOLITH_DATABASE_TIMEOUT", SECONDS, "15s");

    public static final List<Setting<?>> ALL = List.of(POLL_INTERVAL, MAX_STALENESS, DATABASE_TIMEOUT);

    private CatalogSettings() {}
}
