package io.regolith.guard;

import io.regolith.http.Problem;
import io.vertx.core.http.HttpMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What every route needs, gathered from the {@link Routes}. */
final class Rules {
    private final Map<String, List<Rule>> byFirstSegment;
    private final List<String> prefixesAskingForBasic = new ArrayList<>();

    Rules(List<Routes> all) {
        this.byFirstSegment = all.stream()
                .flatMap(routes -> routes.rules().stream())
                .collect(Collectors.groupingBy(Rule::firstSegment));
        for (Routes routes : all) {
            if (routes instanceof Door door && door.asksForBasic()) {
                prefixesAskingForBasic.add(door.name().prefix() + "/");
            }
        }
    }

    @Nullable
    Rule find(HttpMethod method, String path) {
        for (Rule rule : candidates(path)) {
            if (rule.matches(path) && rule.allows(method)) {
                return rule;
            }
        }
        return null;
    }

    /** The answer to a request for which {@link #find} has no rule. */
    Problem unclassified(String path) {
        return candidates(path).stream().anyMatch(rule -> rule.matches(path))
                ? Problem.wrongMethod()
                : new Problem(404, Problem.UNKNOWN_ROUTE, "no route has this path");
    }

    /** What a caller without a good credential is asked for. A browser would answer Basic with a dialog of its own. */
    String challenge(String path) {
        String scheme = prefixesAskingForBasic.stream().anyMatch(path::startsWith) ? "Basic" : "Bearer";
        return scheme + " realm=\"regolith\"";
    }

    private List<Rule> candidates(String path) {
        return byFirstSegment.getOrDefault(path.substring(1, Rule.endOfSegment(path, 1)), List.of());
    }
}
