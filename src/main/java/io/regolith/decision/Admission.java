package io.regolith.decision;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Supervisor;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One evaluation's place in the {@link Workload}, with the memory and the turn that it comes to need. */
final class Admission implements Supervisor, AutoCloseable {
    private final Lane lane;
    private final MemoryPool memory;
    private final MemoryPool.Claim claim;
    private final Runnable onClose;
    private final long baseBytes;
    private boolean hasTurn;
    private @Nullable OverloadException refusal;

    /** The base is what the evaluation holds before it has made any value. */
    Admission(Lane lane, MemoryPool memory, long baseBytes, Runnable onClose) {
        this.lane = lane;
        this.memory = memory;
        this.claim = memory.claim();
        this.baseBytes = baseBytes;
        this.onClose = onClose;
    }

    /** Why the evaluation was cut short, if it was. Its outcome then says nothing about the policy. */
    Optional<OverloadException> refusal() {
        return Optional.ofNullable(refusal);
    }

    boolean claimBase() {
        return claim.growTo(baseBytes);
    }

    void takeTurn(Duration longest) {
        if (!hasTurn) {
            lane.takeTurn(longest);
            hasTurn = true;
        }
    }

    @Override
    public void reserve(long bytes) {
        // An evaluation counts its values, and not the slack of the collections that it builds them in.
        long total = baseBytes + bytes + bytes / 2;
        if (!memory.couldHold(total)) {
            throw new EvaluationException(
                    ErrorCode.MEMORY, "the evaluation needs more than all of " + DecisionSettings.REQUEST_MEMORY);
        }
        if (!claim.growTo(total)) {
            throw cutShort(OverloadException.ofMemory());
        }
    }

    @Override
    public void keepsComputing(Duration remaining) {
        try {
            takeTurn(remaining);
        } catch (OverloadException busy) {
            throw cutShort(busy);
        }
    }

    @Override
    public void beginsToWait() {
        endTurn();
    }

    @Override
    public void close() {
        endTurn();
        claim.close();
        onClose.run();
    }

    private void endTurn() {
        if (hasTurn) {
            hasTurn = false;
            lane.endTurn();
        }
    }

    private EvaluationException cutShort(OverloadException overload) {
        refusal = overload;
        return new EvaluationException(ErrorCode.LIMIT, String.valueOf(overload.getMessage()));
    }
}
