package io.regolith.decision;

import io.quarkus.arc.All;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.log.Requester;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Procedure} of a decision. Nearly all decisions have none. */
@Singleton
public final class Procedures {
    private final Map<String, Procedure> byRepository;

    Procedures(@All List<Procedure> procedures) {
        this.byRepository = procedures.stream()
                .collect(Collectors.toUnmodifiableMap(procedure -> "_" + procedure.door(), procedure -> procedure));
    }

    /** Null if the decision is one evaluation, as it also is when another door asks for a rule of the policy. */
    public @Nullable Procedure of(Requester requester, PolicyId policy) {
        Procedure procedure = PolicyId.isReserved(policy.repository()) ? byRepository.get(policy.repository()) : null;
        return procedure != null && procedure.door().equals(requester.door()) ? procedure : null;
    }
}
