package io.regolith.catalog;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of the catalog. */
public final class CatalogSettings {
    /** How long a replica can lag behind the others when notifications are lost. */
    static final Setting<Duration> POLL_INTERVAL = Setting.of("REGOLITH_CATALOG_POLL_INTERVAL", Format.DURATION, "5s");

    public static final List<Setting<?>> ALL = List.of(POLL_INTERVAL);

    private CatalogSettings() {}
}
