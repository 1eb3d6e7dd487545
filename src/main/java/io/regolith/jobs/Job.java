package io.regolith.jobs;

import java.time.Duration;

/**
 * What a {@link JobHandler} is given for one run.
 *
 * @param failures how many runs in a row have failed before this one
 * @param age the time since the job was enqueued or last scheduled
 */
public record Job(String payload, int failures, Duration age) {}
