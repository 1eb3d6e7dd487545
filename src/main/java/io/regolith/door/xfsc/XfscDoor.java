package io.regolith.door.xfsc;

import static io.regolith.access.Role.ADMIN;
import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Need.Everywhere;
import io.regolith.guard.Need.InRepository;
import io.regolith.guard.Need.Somewhere;
import io.regolith.guard.Rule;
import io.regolith.http.PolicyParams;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call XFSC's routes. */
@Singleton
final class XfscDoor implements Door {
    private static final String POLICY = "/policy/" + PolicyParams.TEMPLATE;
    private static final List<Rule> RULES = List.of(
            new Rule("GET POST", POLICY + "/evaluation", new InRepository(EVALUATE)),
            new Rule("GET POST", POLICY + "/validation", new InRepository(EVALUATE)),
            new Rule("GET", POLICY + "/evaluation/did.json", new InRepository(EVALUATE)),
            new Rule("GET", POLICY + "/validation/did.json", new InRepository(EVALUATE)),
            new Rule("GET", POLICY + "/export", new InRepository(READ)),
            new Rule("GET", POLICY + "/key", new InRepository(READ)),
            new Rule("POST DELETE", POLICY + "/lock", new InRepository(WRITE)),
            new Rule("POST DELETE", POLICY + "/notifychange", new InRepository(WRITE)),
            new Rule("GET", "/v1/policies", new Somewhere(READ)),
            new Rule("POST", "/v1/policy/import", new Everywhere(WRITE)),
            new Rule("GET POST DELETE", "/v1/policy/import/config", new Everywhere(ADMIN)),
            new Rule("GET", "/liveness", Need.NOTHING),
            new Rule("GET", "/readiness", Need.NOTHING));

    @Override
    public Name name() {
        return Name.XFSC;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }
}
