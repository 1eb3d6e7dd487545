package io.regolith.door.git;

import io.regolith.decision.Answer;
import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.engine.Outcome;
import io.regolith.http.Decisions;
import io.regolith.http.Problem;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/**
 * What the rules answered.
 *
 * @param json {@code {allow, violations}}
 */
record GitVerdict(Decision decision, RegoObject json) {
    /** Anything but a verdict is an error, and so no allow. */
    static GitVerdict of(Answer answer, RoutingContext exchange) {
        return switch (answer) {
            case Refusal refusal -> throw Problem.of(refusal);
            case Decision decision -> {
                Decisions.describe(decision, exchange.response());
                yield of(decision);
            }
        };
    }

    boolean allows() {
        return RegoBoolean.TRUE.equals(json.get("allow"));
    }

    List<RegoObject> violations() {
        return Checked.objects(json, "violations");
    }

    private static GitVerdict of(Decision decision) {
        if (decision.outcome() instanceof Outcome.Defined(RegoObject verdict)) {
            return new GitVerdict(decision, verdict);
        }
        String cause = decision.outcome() instanceof Outcome.Failed failed
                ? failed.code().code()
                : "no verdict";
        String detail = "the rules ended with %s in decision %s".formatted(cause, decision.id());
        throw new Problem(500, "evaluation_failed", detail);
    }
}
