package io.regolith.source;

import java.time.Duration;
import java.util.Optional;

/** A place that holds policies. Only one thread at a time uses it. */
interface Source extends AutoCloseable {
    /**
     * The files as they are now. They can be read until the next call.
     *
     * @throws SourceException if the source cannot be reached
     */
    Fetched fetch();

    /** How often to sync, if not as often as other sources. */
    default Optional<Duration> interval() {
        return Optional.empty();
    }

    /** Removes what is kept on disk to make the next fetch quick. */
    default void discard() {}

    @Override
    void close();
}
