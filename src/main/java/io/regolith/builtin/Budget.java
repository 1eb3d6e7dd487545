package io.regolith.builtin;

import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What is left of one evaluation's {@link Limits}. The engine accounts for every call's operands and result, so a
 * built-in needs this only where its time or memory can outgrow its operands.
 */
public final class Budget {
    /** A step takes some nanoseconds and the clock about twenty, so it is read a few times in ten microseconds. */
    private static final int STEPS_PER_CLOCK_READ = 1024;

    /** A millisecond or two of work, which most evaluations never reach. */
    private static final long UNSUPERVISED_STEPS = 64 << 10;

    /** How far ahead of its needs an evaluation reserves memory. */
    private static final long RESERVE_AHEAD = 64 << 10;

    private final Limits limits;
    private final @Nullable Supervisor supervisor;
    private final long deadlineNanos;
    private long stepsToClockRead = STEPS_PER_CLOCK_READ;
    private long stepsToSupervisor = UNSUPERVISED_STEPS;
    private long usedBytes;
    private long reservedBytes;

    Budget(Limits limits, @Nullable Supervisor supervisor) {
        this.limits = limits;
        this.supervisor = supervisor;
        this.reservedBytes = supervisor == null ? limits.memoryBytes() : 0;
        this.deadlineNanos = System.nanoTime() + limits.deadline().toNanos();
    }

    public Limits limits() {
        return limits;
    }

    /** Counts one small unit of work, and ends the evaluation if its deadline has passed. */
    public void step() {
        steps(1);
    }

    public void steps(long count) {
        stepsToClockRead -= count;
        if (stepsToClockRead <= 0) {
            stepsToSupervisor -= STEPS_PER_CLOCK_READ - stepsToClockRead;
            stepsToClockRead = STEPS_PER_CLOCK_READ;
            checkDeadline();
            if (supervisor != null && stepsToSupervisor <= 0) {
                stepsToSupervisor = UNSUPERVISED_STEPS;
                supervisor.keepsComputing(remainingTime());
            }
        }
    }

    /** Comes before a call that waits for the outside. */
    void beginWait() {
        if (supervisor != null) {
            stepsToSupervisor = UNSUPERVISED_STEPS;
            supervisor.beginsToWait();
        }
    }

    public void checkDeadline() {
        if (System.nanoTime() - deadlineNanos >= 0) {
            throw deadlineExceeded();
        }
    }

    /** How long a blocking call may wait. */
    public Duration remainingTime() {
        return Duration.ofNanos(Math.max(0, deadlineNanos - System.nanoTime()));
    }

    public EvaluationException deadlineExceeded() {
        return new EvaluationException(
                ErrorCode.DEADLINE,
                "the evaluation passed its deadline of " + limits.deadline().toMillis() + " ms");
    }

    /** Ends the evaluation unless this many more bytes would fit. Call it before making something large. */
    public void require(long bytes) {
        if (bytes > reservedBytes - usedBytes) {
            reserve(bytes);
        }
    }

    private void reserve(long bytes) {
        if (supervisor == null || bytes > remainingBytes()) {
            throw memoryExceeded();
        }
        long total = usedBytes + bytes + Math.min(RESERVE_AHEAD, remainingBytes() - bytes);
        supervisor.reserve(total);
        reservedBytes = total;
    }

    /** As {@link #require(long)}, for a product that may overflow. */
    public void require(long count, long bytesEach) {
        if (bytesEach > 0 && count > remainingBytes() / bytesEach) {
            throw memoryExceeded();
        }
        require(count * Math.max(0, bytesEach));
    }

    /** The most that the value parsed from this text may weigh. What such a value usually weighs is reserved. */
    public long roomToParse(String text) {
        require(Math.min(remainingBytes(), 16L * text.length()));
        return remainingBytes();
    }

    public long remainingBytes() {
        return limits.memoryBytes() - usedBytes;
    }

    public long usedBytes() {
        return usedBytes;
    }

    /** Counts bytes as in use until they are {@linkplain #release released}. */
    public void retain(long bytes) {
        require(bytes);
        usedBytes += bytes;
    }

    public void release(long bytes) {
        usedBytes -= bytes;
    }

    public EvaluationException memoryExceeded() {
        return new EvaluationException(
                ErrorCode.MEMORY, "the evaluation passed its memory limit of " + limits.memoryBytes() + " bytes");
    }

    /** Ends the evaluation if a value may not nest this deeply. */
    public void requireDepth(int depth) {
        if (depth > limits.depth()) {
            throw depthExceeded();
        }
    }

    public EvaluationException depthExceeded() {
        return new EvaluationException(
                ErrorCode.DEPTH, "the evaluation passed its depth limit of " + limits.depth() + " levels");
    }

    /**
     * Reads JSON within what is left. Passing a limit ends the evaluation.
     *
     * @throws JsonException if the text is malformed
     */
    public RegoValue readJson(String json) throws JsonException {
        try {
            return new JsonReader(limits.depth(), roomToParse(json)).read(json);
        } catch (JsonException refused) {
            switch (refused.reason()) {
                case TOO_DEEP -> throw depthExceeded();
                case TOO_LARGE -> throw memoryExceeded();
                case MALFORMED -> {}
            }
            throw refused;
        }
    }
}
