package io.regolith.catalog;

/** The name of a revision: the SHA-256 of its {@linkplain PolicyFiles files}, in hex. */
public record RevisionId(String hash) {
    private static final int SHORT_LENGTH = 12;

    /** Enough of the hash for a log line. */
    public String abbreviated() {
        return hash.substring(0, SHORT_LENGTH);
    }

    @Override
    public String toString() {
        return hash;
    }
}
