package io.regolith.source;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of a source at one moment. Listing them is cheap: none is read until it is asked for. */
record Tree(
        @Nullable String commit,
        @Nullable String author,
        @Nullable String message,
        List<File> files) implements Fetched {

    /** One file of a tree. */
    interface File {
        /** From the root of the tree, with slashes. */
        String path();

        /** A value that changes whenever the bytes do, and costs less than reading them. */
        Object stamp();

        boolean isSymbolicLink();

        long size() throws IOException;

        byte[] read() throws IOException;

        default String name() {
            return path().substring(path().lastIndexOf('/') + 1);
        }

        /** The path up to the name: empty, or ending with a slash. */
        default String folder() {
            return path().substring(0, path().lastIndexOf('/') + 1);
        }
    }
}
