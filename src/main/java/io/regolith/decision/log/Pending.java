package io.regolith.decision.log;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A record on its way from a request to a {@link Batch}. It is not masked yet.
 *
 * @param committed for a decision that waits for its record: whether it is in the database
 */
record Pending(
        DecisionRecord record, PointerMask mask, @Nullable CompletableFuture<Boolean> committed) {
    void settle(boolean stored) {
        if (committed != null) {
            committed.complete(stored);
        }
    }
}
