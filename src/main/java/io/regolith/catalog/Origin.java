package io.regolith.catalog;

import org.jspecify.annotations.Nullable;

/**
 * Where files came from.
 *
 * @param source who brings them, such as {@code sync:policies}. The first source to bring a policy owns it
 */
public record Origin(
        String source, @Nullable String commit, @Nullable String author) {}
