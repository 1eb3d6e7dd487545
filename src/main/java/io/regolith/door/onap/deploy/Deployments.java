package io.regolith.door.onap.deploy;

import io.regolith.catalog.Actor;
import io.regolith.catalog.Content;
import io.regolith.catalog.LogText;
import io.regolith.catalog.Transactions;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.StoredPolicies;
import io.regolith.release.Draft;
import io.regolith.release.Keeper;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Changes what is deployed. Every method blocks until this replica serves the result. */
@Singleton
public final class Deployments {
    private static final Logger LOG = Logger.getLogger(Deployments.class);

    private final Keeper keeper;
    private final Statuses statuses;
    private final StoredPolicies stored;

    Deployments(Keeper keeper, Statuses statuses, StoredPolicies stored) {
        this.keeper = keeper;
        this.statuses = statuses;
        this.stored = stored;
    }

    private record Failure(Plan plan, String reason) {}

    /**
     * Carries out all of a plan or nothing.
     *
     * @param planner runs while no other change does. If it throws, nothing is changed or recorded
     * @return why the plan failed, which the status of its policies then says too
     */
    public Optional<String> change(Actor actor, Consumer<Plan> planner) {
        return attempt(actor, planner).map(this::record);
    }

    /**
     * Carries out as many of the steps as can be, each as a whole, and returns why the others failed. Their order does
     * not matter: a step that needs another is tried again after it.
     */
    public List<String> changeEach(Actor actor, List<Consumer<Plan>> steps) {
        if (steps.size() > 1
                && attempt(actor, plan -> steps.forEach(step -> step.accept(plan)))
                        .isEmpty()) {
            return List.of();
        }
        List<Consumer<Plan>> pending = steps;
        while (true) {
            Map<Consumer<Plan>, Failure> failed = new LinkedHashMap<>();
            pending.forEach(step -> attempt(actor, step).ifPresent(failure -> failed.put(step, failure)));
            if (failed.size() == pending.size()) {
                return failed.values().stream().map(this::record).toList();
            }
            pending = List.copyOf(failed.keySet());
        }
    }

    /** Deletes a stored policy and returns true, unless it is deployed. */
    public boolean deleteUnlessDeployed(PolicyRef policy) {
        return keeper.betweenEdits(Deployed.REPOSITORY, snapshot -> {
            if (Deployed.in(snapshot).policies().contains(policy)) {
                return false;
            }
            Transactions.run(() -> {
                stored.remove(policy);
                statuses.forget(policy);
            });
            return true;
        });
    }

    private Optional<Failure> attempt(Actor actor, Consumer<Plan> planner) {
        var planned = new AtomicReference<Plan>();
        try {
            return keeper.edit(Deployed.REPOSITORY, actor, draft -> {
                var plan = new Plan(Deployed.in(draft.before()));
                planned.set(plan);
                planner.accept(plan);
                return stage(plan, draft);
            });
        } catch (CompileException faults) {
            Plan plan = Objects.requireNonNull(planned.get());
            return Optional.of(new Failure(plan, explain(plan, faults)));
        }
    }

    private Optional<Failure> stage(Plan plan, Draft draft) {
        if (!plan.isEmpty()) {
            Map<String, Content> files = draft.files(Deployed.POLICY);
            try {
                plan.edit(files);
            } catch (UnfitPolicyException unfit) {
                return Optional.of(new Failure(plan, String.valueOf(unfit.getMessage())));
            }
            draft.put(Deployed.POLICY, files);
        }
        draft.alongside(() -> statuses.recordSuccess(plan));
        return Optional.empty();
    }

    private static String explain(Plan plan, CompileException faults) {
        String subject = plan.deploying().isEmpty()
                ? "what is left without " + names(plan.undeploying())
                : names(plan.deploying());
        String causes = faults.diagnostics().stream().map(Diagnostic::toString).collect(Collectors.joining("; "));
        return "failed to build Rego File for %s: %s".formatted(subject, causes);
    }

    private static String names(List<PolicyRef> policies) {
        return policies.stream().map(PolicyRef::name).collect(Collectors.joining(", "));
    }

    private String record(Failure failure) {
        String reason = LogText.of(failure.reason());
        LOG.warnf("ONAP: %s", reason);
        statuses.recordFailure(failure.plan(), reason);
        return reason;
    }
}
