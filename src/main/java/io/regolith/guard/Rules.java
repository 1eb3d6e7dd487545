package io.regolith.guard;

import static io.regolith.access.Role.ADMIN;
import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.INPUTS;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.guard.Need.Everywhere;
import io.regolith.guard.Need.InRepository;
import io.regolith.guard.Need.Somewhere;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every route needs. A route that is missing here cannot be reached once the service asks for credentials. */
final class Rules {
    private static final String XFSC = "/policy/" + PolicyParams.TEMPLATE;
    private static final String POLICY = "/api/v1/policies/" + PolicyParams.TEMPLATE;
    private static final String SOURCE = "/api/v1/sources/{repository}";

    /** The first that matches counts. So a literal segment comes before a variable one, and the busiest route first. */
    private static final List<Rule> ALL = List.of(
            new Rule("GET POST", XFSC + "/evaluation", new InRepository(EVALUATE)),
            new Rule("GET POST", XFSC + "/validation", new InRepository(EVALUATE)),
            new Rule("GET", XFSC + "/evaluation/did.json", new InRepository(EVALUATE)),
            new Rule("GET", XFSC + "/validation/did.json", new InRepository(EVALUATE)),
            new Rule("GET", XFSC + "/export", new InRepository(READ)),
            new Rule("GET", XFSC + "/key", new InRepository(READ)),
            new Rule("POST DELETE", XFSC + "/lock", new InRepository(WRITE)),
            new Rule("POST DELETE", XFSC + "/notifychange", new InRepository(WRITE)),
            new Rule("GET", "/v1/policies", new Somewhere(READ)),
            new Rule("POST", "/v1/policy/import", new Everywhere(WRITE)),
            new Rule("GET POST DELETE", "/v1/policy/import/config", new Everywhere(ADMIN)),
            new Rule("GET", "/liveness", Need.NOTHING),
            new Rule("GET", "/readiness", Need.NOTHING),
            new Rule("GET", "/swagger-ui/**", Need.NOTHING),
            new Rule("GET", "/metrics", new Everywhere(READ)),
            new Rule("GET", POLICY + "/revisions", new InRepository(READ)),
            new Rule("GET", POLICY + "/revisions/{id}", new InRepository(READ)),
            new Rule("POST", POLICY + "/revisions/{id}/activate", new InRepository(WRITE)),
            new Rule("POST", POLICY + "/revisions/{id}/reject", new InRepository(WRITE)),
            new Rule("POST", POLICY + "/replay", new InRepository(WRITE)),
            new Rule("GET", POLICY + "/live-data", new InRepository(READ)),
            new Rule("GET", POLICY + "/subscriptions", new InRepository(READ)),
            new Rule("DELETE", POLICY + "/subscriptions/{id}", new InRepository(WRITE)),
            new Rule("GET", "/api/v1/sources", new Somewhere(READ)),
            new Rule("POST", "/api/v1/sources", new Everywhere(ADMIN)),
            new Rule("GET", SOURCE, new InRepository(READ)),
            new Rule("PUT DELETE", SOURCE, new InRepository(ADMIN)),
            new Rule("POST", SOURCE + "/sync", new InRepository(WRITE)),
            new Rule("POST", SOURCE + "/webhook", Need.NOTHING),
            new Rule("GET", "/api/v1/decisions", new Somewhere(READ)),
            new Rule("GET", "/api/v1/decisions/status", new Everywhere(READ)),
            new Rule("GET", "/api/v1/decisions/counts", new Somewhere(READ)),
            new Rule("GET", "/api/v1/decisions/export", new Somewhere(READ)),
            new Rule("GET", "/api/v1/decisions/{id}", new Somewhere(READ)),
            new Rule("GET", "/api/v1/decisions/{id}/explain", new Somewhere(INPUTS)),
            new Rule("GET", "/api/v1/audit", new Somewhere(READ)),
            new Rule("GET", "/api/v1/replicas", new Everywhere(READ)),
            new Rule("POST", "/api/v1/try", new Somewhere(WRITE)),
            new Rule("GET", "/api/v1/whoami", new Need.Identity()),
            new Rule("GET POST", "/api/v1/tokens", new Everywhere(ADMIN)),
            new Rule("DELETE", "/api/v1/tokens/{id}", new Everywhere(ADMIN)));

    private Rules() {}

    static @Nullable Rule find(HttpMethod method, String path) {
        for (Rule rule : ALL) {
            if (rule.matches(path) && rule.allows(method)) {
                return rule;
            }
        }
        return null;
    }

    /** The answer to a request for which {@link #find} has no rule. */
    static Problem unclassified(String path) {
        return ALL.stream().anyMatch(rule -> rule.matches(path))
                ? new Problem(405, "method_not_allowed", "method not allowed")
                : new Problem(404, Problem.UNKNOWN_ROUTE, "no route has this path");
    }
}
