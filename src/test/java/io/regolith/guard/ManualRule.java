package io.regolith.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A row of the manual's table of routes, which the walk takes as the specification. */
record ManualRule(String role, String where) {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `?(\\w+)`? \\|([a-z_` ]*)\\|(.*)\\|$");
    private static final Pattern ROUTE = Pattern.compile("`((?:[A-Z]+ )+)(\\S+)`");
    private static final String POLICY = "{repository}/{group}/{name}/{version}";

    private static final Map<String, Set<String>> HELD_BY = Map.of(
            "evaluate", Set.of("evaluate", "write", "admin"),
            "read", Set.of("read", "inputs", "write", "admin"),
            "inputs", Set.of("inputs", "admin"),
            "write", Set.of("write", "admin"),
            "admin", Set.of("admin"));

    static final Set<String> ROLES = HELD_BY.keySet();

    /** By method and path, such as {@code GET /v1/policies}. */
    static Map<String, ManualRule> all() throws IOException {
        Map<String, ManualRule> rules = new HashMap<>();
        ROW.matcher(Files.readString(Path.of("docs/security.md")))
                .results()
                .forEach(row -> ROUTE.matcher(row.group(3)).results().forEach(route -> {
                    String path = route.group(2)
                            .replace("{T}", "{API}/policytypes/{type}/versions/{typeVersion}")
                            .replace("{API}", "/onap/policy/api/v1")
                            .replace("{PAP}", "/onap/policy/pap/v1")
                            .replace("{PDP}", "/onap/policy/pdpo/v1")
                            .replace("{P}", "/policy/" + POLICY)
                            .replace("{A}", "/api/v1/policies/" + POLICY);
                    for (String method : route.group(1).strip().split(" ", -1)) {
                        rules.put(
                                method + " " + path,
                                new ManualRule(row.group(1), row.group(2).strip()));
                    }
                }));
        return rules;
    }

    /** The reserved repository that a door's row names, such as {@code _opa}; otherwise one that no route is about. */
    String secondRepository() {
        return where.startsWith("`") ? where.replace("`", "") : "other";
    }

    /** Whether the holder of a grant such as {@code read:other} may call the route for this repository. */
    boolean admits(String grant, String repository) {
        String[] parts = grant.split(":", 2);
        if (!ROLES.contains(role)) {
            return true;
        }
        boolean reaches = parts.length == 1
                || where.equals("some repository")
                || where.equals("`" + parts[1] + "`")
                || (where.equals("that repository") && parts[1].equals(repository));
        return reaches && HELD_BY.get(role).contains(parts[0]);
    }
}
