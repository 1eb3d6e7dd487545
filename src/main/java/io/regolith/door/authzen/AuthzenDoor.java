package io.regolith.door.authzen;

import static io.regolith.access.Role.EVALUATE;

import io.regolith.guard.Door;
import io.regolith.guard.Need;
import io.regolith.guard.Rule;
import io.regolith.http.Dialect;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;

/** Who may call AuthZEN's routes, and how they write errors: as a bare message. */
@Singleton
final class AuthzenDoor implements Door, Dialect {
    static final String EVALUATION = "access/v1/evaluation";
    static final String EVALUATIONS = "access/v1/evaluations";
    static final String METADATA = "/.well-known/authzen-configuration";
    static final String POLICY = "/policy/" + PolicyParams.TEMPLATE;

    private static final Pattern OWN_PATH =
            Pattern.compile("(?:/policy(?:/[^/]*){4})?/access/v1/|" + Pattern.quote(METADATA));

    /** At the root, the route itself asks for the role in the repository of the configured policy. */
    private static final List<Rule> RULES = List.of(
            new Rule("POST", POLICY + "/" + EVALUATION, new Need.InRepository(EVALUATE)),
            new Rule("POST", POLICY + "/" + EVALUATIONS, new Need.InRepository(EVALUATE)),
            new Rule("POST", "/" + EVALUATION, new Need.Somewhere(EVALUATE)),
            new Rule("POST", "/" + EVALUATIONS, new Need.Somewhere(EVALUATE)),
            new Rule("GET", METADATA, Need.NOTHING),
            new Rule("GET", METADATA + POLICY, Need.NOTHING));

    static boolean owns(String path) {
        return OWN_PATH.matcher(path).lookingAt();
    }

    @Override
    public Name name() {
        return Name.AUTHZEN;
    }

    @Override
    public List<Rule> rules() {
        return RULES;
    }

    @Override
    public String prefix() {
        return "/access/v1/";
    }

    @Override
    public boolean speaksFor(String path) {
        return owns(path);
    }

    @Override
    public Reply render(Problem problem, String reference, HttpServerRequest request) {
        return Reply.text(problem.status(), problem.detail() + "\n");
    }
}
