package io.regolith.door.jitsudo;

import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.catalog.PolicyId;
import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call jitsudo's routes. */
@Singleton
final class JitsudoDoor implements Door {
    static final String NAME = "jitsudo";
    static final String ROOT = "/" + NAME;
    static final String BASE = ROOT + "/api/v1alpha1";
    static final String EVAL = BASE + "/policies:eval";

    /** Holds both types, so that a policy changes its type in one revision. */
    static final PolicyId POLICY = new PolicyId("_" + NAME, NAME, "policies", "v1alpha1");

    private static final List<Rule> RULES = List.of(
            new Rule("GET", ROOT + "/healthz", Need.NOTHING),
            new Rule("GET", ROOT + "/readyz", Need.NOTHING),
            new Rule("GET", ROOT + "/version", Need.NOTHING),
            new Rule("GET", BASE + "/policies", new Need.In(READ, POLICY.repository())),
            new Rule("GET", BASE + "/policies/{id}", new Need.In(READ, POLICY.repository())),
            new Rule("POST", BASE + "/policies", new Need.In(WRITE, POLICY.repository())),
            new Rule("DELETE", BASE + "/policies/{id}", new Need.In(WRITE, POLICY.repository())),
            new Rule("POST", BASE + "/admin/reload-policies", new Need.In(WRITE, POLICY.repository())),
            new Rule("POST", EVAL, new Need.In(EVALUATE, POLICY.repository())));

    @Override
    public Name name() {
        return Name.JITSUDO;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }
}
