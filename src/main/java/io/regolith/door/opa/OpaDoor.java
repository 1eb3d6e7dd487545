package io.regolith.door.opa;

import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.access.Role;
import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import io.regolith.http.Dialect;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Who may call OPA's routes, and how they write errors. */
@Singleton
final class OpaDoor implements Door, Dialect {
    /** As the decision log names the door. */
    static final String NAME = "opa";

    static final String PREFIX = Name.OPA.prefix();

    private static final String POLICY = "/policy/" + PolicyParams.TEMPLATE;
    private static final Pattern OWN_PATH =
            Pattern.compile("(?:/opa|/policy(?:/[^/]*){4}/(?:v[01]/(?:batch/)?data|health))(?:/|$)");

    private static final List<Rule> RULES = List.of(
            new Rule("GET POST", POLICY + "/v1/data/**", new Need.InRepository(EVALUATE)),
            new Rule("POST", POLICY + "/v1/batch/data/**", new Need.InRepository(EVALUATE)),
            new Rule("POST", POLICY + "/v0/data/**", new Need.InRepository(EVALUATE)),
            new Rule("GET", POLICY + "/health", new Need.InRepository(EVALUATE)),
            inStore("GET POST", "/v1/data/**", EVALUATE),
            inStore("PUT PATCH DELETE", "/v1/data/**", WRITE),
            inStore("POST", "/v1/batch/data/**", EVALUATE),
            inStore("POST", "/v0/data/**", EVALUATE),
            inStore("POST", "", EVALUATE),
            inStore("GET", "/v1/policies/**", READ),
            inStore("PUT DELETE", "/v1/policies/**", WRITE),
            inStore("GET POST", "/v1/query", WRITE),
            inStore("GET POST", "/v1/compile/**", WRITE),
            inStore("GET", "/v1/config", READ),
            inStore("GET", "/v1/status", READ),
            inStore("GET", "/health/**", EVALUATE));

    private final List<Rule> rules;

    OpaDoor(Settings settings) {
        // Health needs no role, but system.authz judges it too, and must be told who asks.
        Need health = OpaSettings.authorizes(settings) ? new Need.Anyone() : Need.NOTHING;
        this.rules = Stream.concat(Stream.of(new Rule("GET", PREFIX + "/health", health)), RULES.stream())
                .toList();
    }

    @Override
    public Name name() {
        return Name.OPA;
    }

    @Override
    public List<Rule> rules() {
        return rules;
    }

    @Override
    public String prefix() {
        return PREFIX + "/";
    }

    @Override
    public boolean speaksFor(String path) {
        return OWN_PATH.matcher(path).lookingAt();
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        if (problem.status() == 405) {
            return Reply.empty(405);
        }
        return problem.code().equals(Problem.UNKNOWN_ROUTE)
                ? Reply.text(404, "404 page not found\n")
                : Reply.json(
                        problem.status(),
                        JsonWriter.HTML_SAFE,
                        Errors.body(problem).build());
    }

    private static Rule inStore(String methods, String path, Role role) {
        return new Rule(methods, PREFIX + path, new Need.In(role, Store.POLICY.repository()));
    }
}
