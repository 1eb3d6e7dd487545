package io.regolith.api;

import static io.regolith.access.Role.ADMIN;
import static io.regolith.access.Role.INPUTS;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.guard.Need;
import io.regolith.guard.Need.Everywhere;
import io.regolith.guard.Need.InRepository;
import io.regolith.guard.Need.Somewhere;
import io.regolith.guard.Routes;
import io.regolith.guard.Rule;
import io.regolith.http.PolicyParams;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call Regolith's own routes. */
@Singleton
final class ApiRoutes implements Routes {
    private static final String POLICY = "/api/v1/policies/" + PolicyParams.TEMPLATE;
    private static final String SOURCE = "/api/v1/sources/{repository}";

    @Override
    public List<Rule> rules() {
        return List.of(
                new Rule("GET", "/swagger-ui/**", Need.NOTHING),
                new Rule("GET", "/metrics", new Everywhere(READ)),
                new Rule("GET", "/api/v1/policies", new Somewhere(READ)),
                new Rule("GET", POLICY, new InRepository(READ)),
                new Rule("GET", POLICY + "/data", new InRepository(READ)),
                new Rule("GET", POLICY + "/revisions/{id}/files", new InRepository(READ)),
                new Rule("GET", POLICY + "/revisions/{id}/diff", new InRepository(READ)),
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
                new Rule("GET", "/api/v1/decisions/{id}/test", new Somewhere(INPUTS)),
                new Rule("GET", "/api/v1/audit", new Somewhere(READ)),
                new Rule("GET", "/api/v1/agents", new Everywhere(READ)),
                new Rule("GET", "/api/v1/replicas", new Everywhere(READ)),
                new Rule("POST", "/api/v1/try", new Somewhere(WRITE)),
                new Rule("GET", "/api/v1/whoami", new Need.Identity()),
                new Rule("GET POST", "/api/v1/tokens", new Everywhere(ADMIN)),
                new Rule("DELETE", "/api/v1/tokens/{id}", new Everywhere(ADMIN)));
    }
}
