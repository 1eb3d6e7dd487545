package io.regolith.jobs;

/** Runs the jobs of one kind. Every bean that implements this is found at the start. */
public interface JobHandler {
    /** A stored name: jobs wait under it across restarts and upgrades. */
    String kind();

    /** How many jobs of this kind the replica runs at once. With none, it leaves them to other replicas. */
    int concurrency();

    /**
     * Runs on a virtual thread, outside any transaction, and must bound its own time. A replica can die after the work
     * and before the outcome is stored, so a job may run again. An exception counts as a failure and is retried.
     */
    JobOutcome run(Job job);
}
