package io.regolith.door.github;

import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.Executable;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.compile.OpaException;
import io.regolith.decision.Answer;
import io.regolith.decision.gate.GateDecider;
import io.regolith.decision.log.Requester;
import io.regolith.release.Keeper;
import io.regolith.settings.Settings;
import io.regolith.value.Lookup;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts questions to the shipped rules and the teams' policies, by the one decision path. Every method blocks. */
@Singleton
public final class GitHubGate {
    /** The door's name in the decision log. */
    public static final String DOOR = "github";

    private final GateDecider decider;
    private final LiveSnapshot snapshot;
    private final Keeper keeper;
    private final List<TeamPolicy> teamPolicies;
    private final Map<Check, PolicyFiles> shipped = new EnumMap<>(Check.class);

    GitHubGate(GateDecider decider, LiveSnapshot snapshot, Keeper keeper, Settings settings) {
        this.decider = decider;
        this.snapshot = snapshot;
        this.keeper = keeper;
        this.teamPolicies = settings.get(GitHubSettings.POLICIES);
        Stream.of(Check.values()).forEach(check -> shipped.put(check, check.rules()));
    }

    public Answer decide(Requester requester, Question question) {
        Check check = question.check();
        install(check);
        String repository = Lookup.textOrEmpty(question.facts(), "repository");
        List<PolicyId> onTop = teamPolicies.stream()
                .filter(team -> team.appliesTo(repository))
                .map(TeamPolicy::policy)
                .distinct()
                .toList();
        return decider.decide(requester, check.policy(), check.verdictPath(), question.input(), onTop)
                .toCompletableFuture()
                .join();
    }

    /** Whether the rules would run now. */
    public boolean isReady() {
        try {
            shipped.keySet().forEach(this::install);
        } catch (CatalogUnavailableException | OpaException _) {
            return false;
        }
        return !snapshot.isStale()
                && shipped.keySet().stream()
                        .allMatch(check -> served(check)
                                .filter(policy -> !policy.locked() && policy.body() instanceof Executable)
                                .isPresent());
    }

    private void install(Check check) {
        keeper.ship(check.policy(), Objects.requireNonNull(shipped.get(check)));
    }

    private Optional<ServedPolicy> served(Check check) {
        return snapshot.current().find(check.policy());
    }
}
