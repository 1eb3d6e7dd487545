package io.regolith.jobs;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a recurring job stands since it was last scheduled.
 *
 * @param lastError null unless the last run failed
 * @param failures how many runs in a row have failed
 */
public record JobStatus(
        Instant dueAt,
        @Nullable Instant lastRunAt,
        @Nullable String lastError,
        int failures) {}
