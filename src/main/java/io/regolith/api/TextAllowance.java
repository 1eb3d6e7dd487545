package io.regolith.api;

import io.regolith.catalog.Content;

/** Bounds the text of files that one answer quotes, since a data file alone can have 64 MiB. */
final class TextAllowance {
    private static final int MAX_FILE_BYTES = 1 << 20;

    private long remaining = 16 << 20;

    /** Whether there is room for this file, which then takes it. */
    boolean admits(Content file) {
        int size = file.bytes().length;
        if (size > MAX_FILE_BYTES || size > remaining) {
            return false;
        }
        remaining -= size;
        return true;
    }
}
