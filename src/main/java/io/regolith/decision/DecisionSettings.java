package io.regolith.decision;

import io.regolith.builtin.Limits;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import java.time.Duration;
import java.util.List;

/** The settings of the decision path. */
public final class DecisionSettings {
    static final Setting<Duration> TIMEOUT = Setting.of("REGOLITH_EVAL_TIMEOUT", Format.DURATION, "10s");

    /** For the values that one evaluation makes; its input and data do not count. */
    static final Setting<ByteSize> MAX_MEMORY = Setting.of("REGOLITH_EVAL_MAX_MEMORY", Format.SIZE, "64MiB");

    static final Setting<Integer> MAX_DEPTH =
            Setting.of("REGOLITH_EVAL_MAX_DEPTH", Format.integer(1, Limits.MAX_DEPTH), "512");

    public static final List<Setting<?>> ALL = List.of(TIMEOUT, MAX_MEMORY, MAX_DEPTH);

    private DecisionSettings() {}

    /** The bounds of every evaluation. */
    public static Limits limits(Settings settings) {
        return new Limits(settings.get(TIMEOUT), settings.get(MAX_MEMORY).bytes(), settings.get(MAX_DEPTH));
    }
}
