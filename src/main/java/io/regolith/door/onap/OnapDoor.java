package io.regolith.door.onap;

import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.access.Role;
import io.regolith.door.onap.deploy.Deployed;
import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call ONAP's routes. */
@Singleton
final class OnapDoor implements Door {
    static final String PREFIX = "/onap";
    static final String API = PREFIX + "/policy/api/v1";
    static final String PAP = PREFIX + "/policy/pap/v1";
    static final String PDP = PREFIX + "/policy/pdpo/v1";

    private static final List<Rule> RULES = List.of(
            rule("POST", PDP + "/decision", EVALUATE),
            rule("GET", PDP + "/data/**", READ),
            rule("PATCH", PDP + "/data/**", WRITE),
            new Rule("GET", PDP + "/readiness", Need.NOTHING),
            new Rule("GET", PDP + "/healthcheck", new Need.Identity()),
            rule("GET", PDP + "/statistics", READ),
            rule("POST", PDP + "/generateast", WRITE),
            rule("GET", PREFIX + "/metrics", READ),
            new Rule("GET", API + "/healthcheck", new Need.Identity()),
            rule("GET", API + "/**", READ),
            rule("POST DELETE", API + "/**", WRITE),
            new Rule("GET", PAP + "/healthcheck", new Need.Identity()),
            rule("GET", PAP + "/**", READ),
            rule("POST DELETE", PAP + "/**", WRITE));

    @Override
    public Name name() {
        return Name.ONAP;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public boolean asksForBasic() {
        return true;
    }

    private static Rule rule(String methods, String template, Role role) {
        return new Rule(methods, template, new Need.In(role, Deployed.REPOSITORY));
    }
}
