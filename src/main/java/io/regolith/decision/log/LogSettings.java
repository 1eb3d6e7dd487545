package io.regolith.decision.log;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the decision log. */
public final class LogSettings {
    static final Setting<Mode> MODE = Setting.of("REGOLITH_DECISIONS_MODE", Format.oneOf(Mode.class), "buffered");
    static final Setting<WhenFull> WHEN_FULL =
            Setting.of("REGOLITH_DECISIONS_WHEN_FULL", Format.oneOf(WhenFull.class), "drop");
    static final Setting<ByteSize> MAX_QUEUE = Setting.of("REGOLITH_DECISIONS_MAX_QUEUE", Format.SIZE, "64MiB");
    static final Setting<ByteSize> MAX_SPILL = Setting.of("REGOLITH_DECISIONS_MAX_SPILL", Format.SIZE, "512MiB");
    static final Setting<Duration> MAX_AGE = Setting.of("REGOLITH_DECISIONS_MAX_AGE", Format.DURATION, "720h");
    static final Setting<ByteSize> MAX_SIZE = Setting.of("REGOLITH_DECISIONS_MAX_SIZE", Format.SIZE, "2GiB");
    static final Setting<Optional<PointerMask>> MASK = Setting.optional("REGOLITH_DECISIONS_MASK", PointerMask::parse);

    public static final List<Setting<?>> ALL = List.of(MODE, WHEN_FULL, MAX_QUEUE, MAX_SPILL, MAX_AGE, MAX_SIZE, MASK);

    private LogSettings() {}

    /** When a decision is written. */
    public enum Mode {
        /** Shortly after its answer. */
        BUFFERED,
        /** Before its answer. */
        DURABLE,
        OFF
    }

    /** What gives way when the buffered log has no room. */
    enum WhenFull {
        /** The record. */
        DROP,
        /** The decision. */
        REFUSE
    }
}
