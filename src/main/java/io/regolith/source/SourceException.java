package io.regolith.source;

/** A source could not be read at all, so nothing changed. The message holds no credentials. */
public final class SourceException extends RuntimeException {
    /** Its name in the API. */
    public static final String CODE = "source_unavailable";

    SourceException(Address source, String problem) {
        this("cannot read " + source + ": " + problem);
    }

    private SourceException(String message) {
        super(message);
    }

    /** For a sync that must not even begin. */
    static SourceException refusal(String reason) {
        return new SourceException(reason);
    }
}
