package io.regolith.door.jitsudo;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.regolith.catalog.PolicyFiles;
import io.regolith.decision.Parts;
import io.regolith.decision.Procedure;
import io.regolith.decision.Query;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** jitsudo's decision: each enabled policy of a type is evaluated on its own, and any one of them can allow. */
@Singleton
final class Vote implements Procedure {
    static final RegoObject NO_POLICY = result(false, "");

    private final LoadingCache<PolicyFiles, List<Voter>> voters =
            Caffeine.newBuilder().weakKeys().build(Vote::votersOf);

    private record Voter(String name, List<String> packagePath, List<String> allow, List<String> reason) {}

    @Override
    public String door() {
        return JitsudoDoor.NAME;
    }

    /** All are asked even after one has allowed, so that a failing one fails the decision whatever its name. */
    @Override
    public RegoValue decide(Query query, PolicyFiles files, Parts parts) {
        List<Voter> asked = voters.get(files).stream()
                .filter(voter -> voter.packagePath().equals(query.path()))
                .toList();
        List<Voter> allowing = new ArrayList<>();
        boolean anyDefined = false;
        for (Voter voter : asked) {
            RegoValue allow = parts.evaluate(voter.name(), voter.allow(), query.input());
            anyDefined |= allow != null;
            if (RegoBoolean.TRUE.equals(allow)) {
                allowing.add(voter);
            }
        }
        if (!allowing.isEmpty()) {
            return result(true, reason(allowing.getFirst(), query, parts));
        }
        for (Voter voter : asked) {
            String reason = reason(voter, query, parts);
            if (!reason.isEmpty()) {
                return result(false, reason);
            }
        }
        return result(false, anyDefined || asked.isEmpty() ? "" : "no policy result");
    }

    private static String reason(Voter voter, Query query, Parts parts) {
        return parts.evaluate(voter.name(), voter.reason(), query.input()) instanceof RegoString text
                ? text.value()
                : "";
    }

    private static RegoObject result(boolean allowed, String reason) {
        return RegoObject.builder()
                .put("allowed", allowed)
                .put("reason", reason)
                .build();
    }

    private static List<Voter> votersOf(PolicyFiles files) {
        return Policies.KEPT.in(files).stream()
                .filter(policy -> policy.enabled() && policy.decides())
                .map(policy -> new Voter(
                        policy.name(),
                        policy.type().packagePath(),
                        Modules.pathOf(policy, "allow"),
                        Modules.pathOf(policy, "reason")))
                .toList();
    }
}
