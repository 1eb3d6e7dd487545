package io.regolith.decision;

import io.regolith.builtin.Limits;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the decision path. */
public final class DecisionSettings {
    static final Setting<Duration> TIMEOUT = Setting.of("REGOLITH_EVAL_TIMEOUT", Format.DURATION, "10s");

    /** For the values that one evaluation makes; its input and data do not count. */
    static final Setting<ByteSize> MAX_MEMORY = Setting.of("REGOLITH_EVAL_MAX_MEMORY", Format.SIZE, "64MiB");

    static final Setting<Integer> MAX_DEPTH =
            Setting.of("REGOLITH_EVAL_MAX_DEPTH", Format.integer(1, Limits.MAX_DEPTH), "512");

    private static final Format<Integer> COUNT = Format.integer(1, 1_000_000);

    static final Setting<Optional<ByteSize>> REQUEST_MEMORY = Setting.optional("REGOLITH_REQUEST_MEMORY", Format.SIZE);
    static final Setting<Integer> MAX_PENDING = Setting.of("REGOLITH_EVAL_MAX_PENDING", COUNT, "2048");
    static final Setting<Integer> POLICY_MAX_PENDING = Setting.of("REGOLITH_POLICY_MAX_PENDING", COUNT, "512");
    static final Setting<Optional<Integer>> POLICY_TURNS = Setting.optional("REGOLITH_POLICY_MAX_COMPUTING", COUNT);
    static final Setting<Integer> POLICY_QUEUE = Setting.of("REGOLITH_POLICY_MAX_QUEUED", COUNT, "128");
    static final Setting<Duration> QUEUE_TIMEOUT = Setting.of("REGOLITH_POLICY_QUEUE_TIMEOUT", Format.DURATION, "1s");
    static final Setting<Integer> MAX_TRIALS = Setting.of("REGOLITH_TRY_MAX_PENDING", COUNT, "32");

    public static final List<Setting<?>> ALL = List.of(
            TIMEOUT,
            MAX_MEMORY,
            MAX_DEPTH,
            REQUEST_MEMORY,
            MAX_PENDING,
            POLICY_MAX_PENDING,
            POLICY_TURNS,
            POLICY_QUEUE,
            QUEUE_TIMEOUT,
            MAX_TRIALS);

    private DecisionSettings() {}

    /** The bounds of every evaluation. */
    public static Limits limits(Settings settings) {
        return new Limits(settings.get(TIMEOUT), settings.get(MAX_MEMORY).bytes(), settings.get(MAX_DEPTH));
    }
}
