package io.regolith.source;

import io.regolith.release.Verdict;
import java.time.Duration;
import java.time.Instant;

/**
 * This replica's syncs of one source, since it began to follow it.
 *
 * @param time that all of them took together
 * @param failing whether the last one failed
 * @param lastSuccess the epoch if there was none
 * @param rejected the policies that the last success rejected
 * @param held those whose revision it found waiting for approval
 */
public record SyncFigures(
        long successes, long failures, Duration time, boolean failing, Instant lastSuccess, long rejected, long held) {

    static final SyncFigures NONE = new SyncFigures(0, 0, Duration.ZERO, false, Instant.EPOCH, 0, 0);

    SyncFigures afterSuccess(SyncReport report, long nanos) {
        return new SyncFigures(
                successes + 1,
                failures,
                time.plusNanos(nanos),
                false,
                Instant.now(),
                report.count(Verdict.Kind.REJECTED),
                report.count(Verdict.Kind.HELD));
    }

    SyncFigures afterFailure(long nanos) {
        return new SyncFigures(successes, failures + 1, time.plusNanos(nanos), true, lastSuccess, rejected, held);
    }
}
