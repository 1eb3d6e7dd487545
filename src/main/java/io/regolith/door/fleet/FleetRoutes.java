package io.regolith.door.fleet;

import io.regolith.access.Role;
import io.regolith.guard.Need;
import io.regolith.guard.Routes;
import io.regolith.guard.Rule;
import io.regolith.http.Dialect;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;

/** What an agent may call, and how it is told of errors: in the form of OPA's own. */
@Singleton
final class FleetRoutes implements Routes, Dialect {
    /** Below it, every path is the one that OPA asks for by default. */
    static final String ROOT = "/agents";

    private static final Need REPORTING = new Need.Somewhere(Role.EVALUATE);

    @Override
    public List<Rule> rules() {
        return List.of(
                new Rule("GET", ROOT + "/bundles/" + PolicyParams.TEMPLATE, new Need.InRepository(Role.READ)),
                new Rule("POST", ROOT + "/logs", REPORTING),
                new Rule("POST", ROOT + "/status", REPORTING),
                new Rule("POST", ROOT + "/status/{partition}", REPORTING));
    }

    @Override
    public String prefix() {
        return ROOT + "/";
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        RegoObject body = RegoObject.builder()
                .put("code", problem.code())
                .put("message", problem.detail())
                .build();
        return Reply.json(problem.status(), JsonWriter.PLAIN, body);
    }
}
