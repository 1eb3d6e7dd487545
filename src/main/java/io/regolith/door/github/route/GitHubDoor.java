package io.regolith.door.github.route;

import io.regolith.access.Role;
import io.regolith.door.github.Check;
import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call the GitHub gate's routes. A webhook proves itself by its signature. */
@Singleton
final class GitHubDoor implements Door {
    static final String TAG = "GitHub gate";

    private static final Need READ = new Need.In(Role.READ, Check.REPOSITORY);

    private static final List<Rule> RULES = List.of(
            new Rule("POST", "/github/evaluate/{check}", new Need.In(Role.EVALUATE, Check.REPOSITORY)),
            new Rule("POST", "/github/webhook", Need.NOTHING),
            new Rule("POST", "/github/webhook/{event}", Need.NOTHING),
            new Rule("GET", "/github/audit", READ),
            new Rule("GET", "/github/audit/{id}", READ),
            new Rule("GET", "/github/schemas/{file}", Need.NOTHING),
            new Rule("GET", "/github/health", Need.NOTHING));

    @Override
    public Name name() {
        return Name.GITHUB;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }
}
