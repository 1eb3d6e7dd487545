package io.regolith.catalog;

import java.time.Instant;

/**
 * A policy that its source no longer holds.
 *
 * @param retired whether it has stopped being served
 */
public record Deletion(PolicyId policy, Instant deletedAt, boolean retired) {}
