package io.regolith.release;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of the gate. */
public final class ReleaseSettings {
    /** For all the tests of one revision together. */
    static final Setting<Duration> TEST_TIMEOUT = Setting.of("REGOLITH_TEST_TIMEOUT", Format.DURATION, "60s");

    public static final List<Setting<?>> ALL = List.of(TEST_TIMEOUT);

    private ReleaseSettings() {}
}
