package io.regolith.decision.replay;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The bounds of a replay. */
public final class ReplaySettings {
    static final Setting<Integer> SAMPLE = Setting.of("REGOLITH_REPLAY_SAMPLE", Format.integer(1, 10_000_000), "10000");
    static final Setting<Duration> TIMEOUT = Setting.of("REGOLITH_REPLAY_TIMEOUT", Format.DURATION, "10s");

    public static final List<Setting<?>> ALL = List.of(SAMPLE, TIMEOUT);

    private ReplaySettings() {}
}
