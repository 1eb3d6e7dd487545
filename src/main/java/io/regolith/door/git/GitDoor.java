package io.regolith.door.git;

import static io.regolith.access.Role.EVALUATE;
import static io.regolith.access.Role.READ;
import static io.regolith.access.Role.WRITE;

import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import jakarta.inject.Singleton;
import java.util.List;

/** Who may call the Git gate's routes. */
@Singleton
final class GitDoor implements Door {
    /** Holds the shipped rules and the documents that came by API. */
    static final String REPOSITORY = "_git";

    private static final List<Rule> RULES = List.of(
            new Rule("GET", "/git/schemas/{file}", Need.NOTHING),
            new Rule("POST", "/git/decide", new Need.In(EVALUATE, REPOSITORY)),
            new Rule("GET", "/git/hook/needs", new Need.In(EVALUATE, REPOSITORY)),
            new Rule("POST", "/git/hook/decide", new Need.In(EVALUATE, REPOSITORY)),
            new Rule("GET", "/git/{kind}", new Need.In(READ, REPOSITORY)),
            new Rule("GET", "/git/{kind}/{name}", new Need.In(READ, REPOSITORY)),
            new Rule("PUT DELETE", "/git/{kind}/{name}", new Need.In(WRITE, REPOSITORY)));

    @Override
    public Name name() {
        return Name.GIT;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }
}
