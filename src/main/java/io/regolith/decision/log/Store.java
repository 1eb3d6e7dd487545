package io.regolith.decision.log;

/** Where batches end up. Storing a batch again changes nothing, so one whose fate is unknown can always be retried. */
interface Store extends AutoCloseable {
    /** What became of a batch. */
    enum Result {
        STORED,
        /** The database is down or too slow. The batch may have been stored all the same. */
        UNAVAILABLE,
        /** The database will never take these rows. */
        REJECTED
    }

    /** Returns after the commit. For one thread. */
    Result store(Batch batch);

    @Override
    void close();
}
