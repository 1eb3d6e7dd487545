package io.regolith.jobs;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings of the job queue. */
public final class JobSettings {
    /** How long the jobs of a replica that died wait for another to take them over. */
    static final Setting<Duration> LEASE = Setting.of("REGOLITH_JOBS_LEASE", Format.DURATION, "15s");

    static final Setting<Integer> MAX_BACKLOG =
            Setting.of("REGOLITH_JOBS_MAX_BACKLOG", Format.integer(1, Integer.MAX_VALUE), "100000");

    public static final List<Setting<?>> ALL = List.of(LEASE, MAX_BACKLOG);

    private JobSettings() {}
}
