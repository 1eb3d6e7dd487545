package io.regolith.release;

import io.regolith.catalog.ReleaseRules;
import io.regolith.decision.replay.ReplayReport;
import java.math.BigDecimal;
import java.util.Optional;

/** Whether a revision that passed its tests must wait for approval. */
final class Holds {
    private Holds() {}

    /** What cannot be replayed counts as changed, and no evidence is not good evidence. */
    static Optional<String> reason(ReleaseRules rules, ReplayReport replay) {
        if (rules.holdsAlways()) {
            return Optional.of("release.yaml holds every revision");
        }
        if (rules.changedAbove().isEmpty()) {
            return Optional.empty();
        }
        if (replay.sampled() == 0) {
            return Optional.of("there are no recorded decisions to replay");
        }
        double allowed = rules.changedAbove().getAsDouble();
        if ((double) (replay.changed() + replay.notReplayed()) / replay.sampled() <= allowed) {
            return Optional.empty();
        }
        return Optional.of("of %d decisions, %d changed and %d could not be replayed; release.yaml allows a share of %s"
                .formatted(
                        replay.sampled(),
                        replay.changed(),
                        replay.notReplayed(),
                        BigDecimal.valueOf(allowed).stripTrailingZeros().toPlainString()));
    }
}
