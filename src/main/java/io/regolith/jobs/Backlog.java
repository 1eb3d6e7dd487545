package io.regolith.jobs;

import java.time.Duration;

/**
 * The jobs of one kind, across all replicas.
 *
 * @param owed one-off jobs that are not done, and recurring ones that are due
 * @param failing jobs whose last run failed
 * @param overdue how long the one that has waited longest has been due
 */
public record Backlog(String kind, long owed, long failing, Duration overdue) {}
