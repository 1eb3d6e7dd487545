package io.regolith.example;

import static io.regolith.builtin.Builtin.Type.STRING;

import io.regolith.builtin.Limits;
import io.regolith.embed.CustomFunction;
import io.regolith.embed.PolicyEngine;
import io.regolith.embed.Values;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The one engine, which the build compiles with and the program loads with. */
final class Rules {
    private static final Map<String, String> TEAMS = Map.of("alice", "sales", "bob", "support", "carol", "legal");

    static final PolicyEngine ENGINE = PolicyEngine.builder()
            .function(new CustomFunction(
                    "directory.team", List.of(STRING), STRING, call -> Values.of(teamOf(call.string(1)))))
            .limits(Limits.DEFAULT.withDeadline(Duration.ofSeconds(5)))
            .build();

    private Rules() {}

    private static String teamOf(String user) {
        String team = TEAMS.get(user);
        if (team == null) {
            throw new IllegalArgumentException("no user " + user);
        }
        return team;
    }
}
