package io.regolith.source.pull;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of sources that are OPA's bundles. */
public final class PullSettings {
    public static final Setting<Optional<Path>> OPA_CONFIG = Setting.optional("REGOLITH_OPA_CONFIG", Format.PATH);

    /** For one download, on top of the time for which a long poll is held. */
    static final Setting<Duration> TIMEOUT = Setting.of("REGOLITH_PULL_TIMEOUT", Format.DURATION, "30s");

    /** For one bundle, both packed and unpacked. */
    static final Setting<ByteSize> MAX_SIZE = Setting.of("REGOLITH_PULL_MAX_SIZE", ByteSize::parseUpToOneGib, "128MiB");

    public static final List<Setting<?>> ALL = List.of(OPA_CONFIG, TIMEOUT, MAX_SIZE);

    private PullSettings() {}
}
