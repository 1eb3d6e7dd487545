package io.regolith.source.pull;

import io.regolith.catalog.Content;
import java.util.Optional;

/** The way to one bundle's archives. A tag names one of them, as an ETag does, and is empty if none is known. */
interface Channel {

    /** The archive as it is now, or empty if it is known to have this tag. */
    Optional<Archive> get(String tag) throws PullException;

    /** As {@link #get}, but waits for a while for the archive to change. */
    Optional<Archive> await(String tag) throws PullException, InterruptedException;

    /**
     * A bundle as it arrived.
     *
     * @param canAwait whether its successor can be waited for
     */
    record Archive(Content bytes, String tag, boolean canAwait) {}
}
