package io.regolith.api;

import io.regolith.catalog.Deletion;
import java.time.Instant;

/** A policy that its source no longer holds. */
public record DeletionView(String policy, Instant deletedAt, boolean retired) {
    static DeletionView of(Deletion deletion) {
        return new DeletionView(deletion.policy().toString(), deletion.deletedAt(), deletion.retired());
    }
}
