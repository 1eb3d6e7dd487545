package io.regolith.door.git;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.gate.GateDecider;
import io.regolith.http.Requesters;
import io.regolith.release.Keeper;
import io.regolith.release.ShippedFiles;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Gathers what Regolith knows about an operation, and has the shipped rules decide it. Its methods block. */
@Singleton
final class GitGate {
    private static final PolicyId RULES = new PolicyId(GitDoor.REPOSITORY, "git", "gate", "shipped");
    private static final List<String> VERDICT = List.of("git", "gate", "verdict");

    private final PolicyFiles rules = new PolicyFiles(ShippedFiles.read(
            GitGate.class,
            "rules",
            List.of(
                    "access.rego",
                    "facts.rego",
                    "gate.rego",
                    "globs.rego",
                    "operators.rego",
                    "torii.rego",
                    "wording.rego")));

    private final DocumentStore documents;
    private final RefCreators creators;
    private final Keeper keeper;
    private final GateDecider decider;

    GitGate(DocumentStore documents, RefCreators creators, Keeper keeper, GateDecider decider) {
        this.documents = documents;
        this.creators = creators;
        this.keeper = keeper;
        this.decider = decider;
    }

    /** Compiles the rules, unless those of this version are active. */
    void prepare() {
        keeper.ship(RULES, rules);
    }

    Bound boundTo(String repository) {
        return new Bound(documents.complete(), repository);
    }

    GitVerdict decide(GitOperation operation, RoutingContext exchange) {
        Bound bound = boundTo(operation.repository());
        prepare();
        boolean tracksCreators = operation.action() == GitOperation.Action.PUSH && bound.hasAccessList();
        RegoObject input = operation.toInput(bound, tracksCreators ? creators.of(operation) : Map.of());
        Answer answer = decider.decide(
                        Requesters.of(exchange, "git", null), RULES, VERDICT, input, bound.teamPolicies())
                .toCompletableFuture()
                .join();
        GitVerdict verdict = GitVerdict.of(answer, exchange);
        if (verdict.allows() && tracksCreators && !operation.dryRun()) {
            creators.accept(operation);
        }
        return verdict;
    }
}
