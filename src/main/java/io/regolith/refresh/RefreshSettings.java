package io.regolith.refresh;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of data refresh. */
public final class RefreshSettings {
    /** A shorter period is raised to this. XFSC looks for due downloads at an interval, with the same effect. */
    static final Setting<Duration> MIN_PERIOD =
            Setting.of("REGOLITH_REFRESH_MIN_PERIOD", Format.DURATION, "1s").alias("REFRESHER_POLL_INTERVAL");

    static final Setting<Duration> TIMEOUT = Setting.of("REGOLITH_REFRESH_TIMEOUT", Format.DURATION, "30s");
    static final Setting<ByteSize> MAX_SIZE =
            Setting.of("REGOLITH_REFRESH_MAX_SIZE", ByteSize::parseUpToOneGib, "64MiB");

    public static final List<Setting<?>> ALL = List.of(MIN_PERIOD, TIMEOUT, MAX_SIZE);

    private RefreshSettings() {}
}
