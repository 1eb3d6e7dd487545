package io.regolith.catalog;

import org.jspecify.annotations.Nullable;

/**
 * Where files came from.
 *
 * @param source who brings them, such as {@code sync:policies}. The first source to bring a policy owns it
 * @param message the first line of the commit's
 */
public record Origin(
        String source,
        @Nullable String commit,
        @Nullable String author,
        @Nullable String message) {
    private static final String IMPORT = "import:";

    /** Without a commit's message. */
    public Origin(String source, @Nullable String commit, @Nullable String author) {
        this(source, commit, author, null);
    }

    /** Uploads and auto-imports are one source, since it is the key that vouches for a bundle and not its way here. */
    public static Origin importInto(String repository) {
        return new Origin(IMPORT + repository, null, null);
    }

    boolean isImport() {
        return source.startsWith(IMPORT);
    }
}
