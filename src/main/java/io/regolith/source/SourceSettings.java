package io.regolith.source;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of sources. */
public final class SourceSettings {
    static final Setting<Duration> SYNC_INTERVAL = Setting.of("REGOLITH_SYNC_INTERVAL", Format.DURATION, "30s");

    /** How long a Git server may stay silent; a fetch that makes progress can take longer. */
    static final Setting<Duration> GIT_TIMEOUT = Setting.of("REGOLITH_GIT_TIMEOUT", Format.DURATION, "20s");

    static final Setting<ByteSize> MAX_FILE_SIZE =
            Setting.of("REGOLITH_MAX_FILE_SIZE", ByteSize::parseUpToOneGib, "64MiB");

    public static final List<Setting<?>> ALL = List.of(SYNC_INTERVAL, GIT_TIMEOUT, MAX_FILE_SIZE);

    private SourceSettings() {}
}
