package io.regolith.door.dcm;

import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.catalog.PolicyId;
import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call DCM's routes. */
@Singleton
final class DcmDoor implements Door {
    static final String NAME = "dcm";
    static final String API = "/api/v1alpha1";
    static final String BASE = "/" + NAME + API;
    static final String ENGINE = BASE + "/policies:evaluateRequest";

    /** DCM compiles all its policies together, so the catalog has them as one. */
    static final PolicyId POLICY = new PolicyId("_" + NAME, NAME, "policies", "v1alpha1");

    private static final List<Rule> RULES = List.of(
            new Rule("GET", BASE + "/health", Need.NOTHING),
            new Rule("GET", BASE + "/policies", new Need.In(READ, POLICY.repository())),
            new Rule("GET", BASE + "/policies/{id}", new Need.In(READ, POLICY.repository())),
            new Rule("POST", BASE + "/policies", new Need.In(WRITE, POLICY.repository())),
            new Rule("PATCH DELETE", BASE + "/policies/{id}", new Need.In(WRITE, POLICY.repository())),
            new Rule("POST", ENGINE, new Need.In(EVALUATE, POLICY.repository())));

    @Override
    public Name name() {
        return Name.DCM;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }
}
