package io.regolith.door.dcm;

import static io.regolith.door.dcm.DcmDialect.invalid;
import static io.regolith.door.dcm.DcmDialect.problem;

import io.regolith.catalog.Actor;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.http.KeptList;
import io.regolith.http.Problem;
import io.regolith.release.Keeper;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The stored policies. Reading takes the snapshot, and a write blocks until it is live. */
@Singleton
final class Policies {
    /** In the order of the chain. */
    static final KeptList<Policy> KEPT = new KeptList<>(DcmDoor.POLICY, Policy::read);

    private static final String INVALID_REGO = "Invalid Rego code";

    private final LiveSnapshot snapshot;
    private final Keeper keeper;
    private final Toolchain toolchain;

    Policies(LiveSnapshot snapshot, Keeper keeper, Toolchain toolchain) {
        this.snapshot = snapshot;
        this.keeper = keeper;
        this.toolchain = toolchain;
    }

    List<Policy> all() {
        return KEPT.in(snapshot.current());
    }

    Policy get(String id) {
        return find(all(), id);
    }

    Policy create(Policy policy, Actor actor) {
        return edit(actor, INVALID_REGO, policies -> add(policies, policy));
    }

    Policy update(String id, UnaryOperator<Policy> change, Actor actor) {
        return edit(actor, INVALID_REGO, policies -> add(policies, change.apply(remove(policies, id))));
    }

    void delete(String id, Actor actor) {
        edit(actor, "Policy is used by other policies", policies -> remove(policies, id));
    }

    private Policy edit(Actor actor, String titleOfFault, Function<List<Policy>, Policy> change) {
        try {
            return keeper.edit(DcmDoor.POLICY.repository(), actor, draft -> {
                List<Policy> policies = new ArrayList<>(KEPT.in(draft.before()));
                Policy changed = change.apply(policies);
                policies.sort(Policy.CHAIN_ORDER);
                KEPT.put(
                        draft,
                        policies.stream().map(Policy::metadata).toList(),
                        policies.stream().collect(Collectors.toMap(Policy::file, Policy::rego)));
                return changed;
            });
        } catch (CompileException faults) {
            throw invalid(titleOfFault, faults.getMessage());
        }
    }

    private Policy add(List<Policy> policies, Policy policy) {
        // The chain would look for main in the wrong place, and skip the policy.
        if (policy.packagePath().stream().anyMatch(name -> name.contains("\\"))) {
            throw invalid(INVALID_REGO, "Write the name of the package without escapes");
        }
        clash(policies, policy).ifPresent(clash -> {
            requireParses(policy);
            throw clash;
        });
        policies.add(policy);
        return policy;
    }

    /** DCM reports a syntax error before a clash. Without a clash, the gate finds it. */
    private void requireParses(Policy policy) {
        try {
            toolchain.compile(Map.of(policy.file(), policy.rego().rego()));
        } catch (CompileException alone) {
            if (alone.diagnostics().stream().anyMatch(fault -> fault.code().equals(Diagnostic.PARSE_ERROR))) {
                throw invalid(INVALID_REGO, alone.getMessage());
            }
        }
    }

    private static Optional<Problem> clash(List<Policy> others, Policy policy) {
        if (others.stream().anyMatch(other -> other.id().equals(policy.id()))) {
            return Optional.of(exists("Policy", "ID '" + policy.id() + "'"));
        }
        List<Policy> ofType =
                others.stream().filter(other -> other.type() == policy.type()).toList();
        String andType = "' and policy type '" + policy.type() + "'";
        if (ofType.stream().anyMatch(other -> other.displayName().equals(policy.displayName()))) {
            return Optional.of(
                    exists("Policy display name and policy type", "display name '" + policy.displayName() + andType));
        }
        if (ofType.stream().anyMatch(other -> other.priority() == policy.priority())) {
            return Optional.of(exists("Policy priority and policy type", "priority '" + policy.priority() + andType));
        }
        return Optional.empty();
    }

    private static Problem exists(String subject, String values) {
        return problem(
                409, "already_exists", subject + " already exists", "A policy with " + values + " already exists");
    }

    private static Policy remove(List<Policy> policies, String id) {
        Policy policy = find(policies, id);
        policies.remove(policy);
        return policy;
    }

    private static Policy find(List<Policy> policies, String id) {
        return policies.stream()
                .filter(policy -> policy.id().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        problem(404, "not_found", "Policy not found", "Policy with ID '" + id + "' does not exist"));
    }
}
