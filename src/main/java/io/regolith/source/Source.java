package io.regolith.source;

/** A place that holds a tree of files. Only one thread at a time uses it. */
interface Source extends AutoCloseable {
    /**
     * The files as they are now. They can be read until the next call.
     *
     * @throws SourceException if the source cannot be reached
     */
    Tree fetch();

    /** Removes what is kept on disk to make the next fetch quick. */
    default void discard() {}

    @Override
    void close();
}
