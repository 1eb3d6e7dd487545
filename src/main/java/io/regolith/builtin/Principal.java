package io.regolith.builtin;

/**
 * On whose behalf an evaluation acts, for the functions that not every policy may use alike.
 *
 * @param repository holds the policy
 * @param owner the source that brought the policy, such as {@code sync:policies}
 */
public record Principal(String repository, String owner) {}
