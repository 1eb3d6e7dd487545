package io.regolith.source;

/** A source could not be read at all, so nothing changed. The message holds no credentials. */
public final class SourceException extends RuntimeException {
    SourceException(SourceSpec source, String problem) {
        super("cannot read " + source + ": " + problem);
    }
}
