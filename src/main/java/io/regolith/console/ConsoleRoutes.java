package io.regolith.console;

import io.regolith.guard.Need;
import io.regolith.guard.Routes;
import io.regolith.guard.Rule;
import jakarta.inject.Singleton;
import java.util.List;

/** The pages are public, since they hold no data. What they show comes from the API, with the viewer's roles. */
@Singleton
final class ConsoleRoutes implements Routes {
    @Override
    public List<Rule> rules() {
        return List.of(
                new Rule("GET", "/", Need.NOTHING),
                new Rule("GET", "/console/**", Need.NOTHING),
                new Rule("GET POST DELETE", SessionResource.PATH, new Need.Anyone()),
                new Rule("POST", SessionResource.PATH + "/oidc", new Need.Anyone()),
                new Rule("POST", SessionResource.PATH + "/oidc/code", new Need.Anyone()));
    }
}
