package io.regolith.guard;

import io.regolith.catalog.PolicyId;
import io.regolith.http.PolicyPath;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.util.List;

/**
 * A route that the operator opens to everyone, written {@code key} or {@code did.json:web/identity/org}.
 *
 * @param policies the leading parts of the names of the policies that it is open for; empty for all
 */
public record PublicRoute(String route, List<String> policies) {
    public static final Setting<List<PublicRoute>> SETTING =
            Setting.of("REGOLITH_PUBLIC_ROUTES", Format.listOf(PublicRoute::parse), "");

    private static final String METRICS = "metrics";
    private static final String DID = "did.json";
    private static final List<String> ROUTES = List.of("key", DID, "export", "evaluation", "validation", METRICS);

    private static PublicRoute parse(String text) {
        String[] sides = text.split(":", 2);
        List<String> policies = sides.length == 2 ? List.of(sides[1].split("/", -1)) : List.of();
        if (!ROUTES.contains(sides[0])
                || policies.size() > (sides[0].equals(METRICS) ? 0 : 4)
                || !policies.stream().allMatch(PolicyId::isValidPart)) {
            throw Format.mustBe(
                    "a comma list of " + ROUTES + ", each alone or with the start of a policy's name, as in key:shop");
        }
        return new PublicRoute(sides[0], policies);
    }

    boolean covers(String path) {
        if (route.equals(METRICS)) {
            return path.equals("/" + METRICS);
        }
        return path.startsWith("/policy/")
                && PolicyPath.parse(path)
                        .filter(parsed -> isRoute(parsed.rest()))
                        .flatMap(PolicyPath::policy)
                        .filter(this::isFor)
                        .isPresent();
    }

    private boolean isRoute(String rest) {
        return route.equals(DID)
                ? rest.equals("evaluation/" + DID) || rest.equals("validation/" + DID)
                : rest.equals(route);
    }

    private boolean isFor(PolicyId policy) {
        return List.of(policy.repository(), policy.group(), policy.name(), policy.version())
                .subList(0, policies.size())
                .equals(policies);
    }
}
