package io.regolith.example;

import io.regolith.compile.CompileException;
import io.regolith.embed.CompiledPolicy;
import io.regolith.embed.Policy;
import io.regolith.embed.Values;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;

/** Loads the compiled policy, and asks it about four claims from several threads. */
final class Expenses {
    private Expenses() {}

    static void main() throws IOException, CompileException {
        Policy policy = load();
        Stream.of("alice", "bob", "carol", "dave")
                .parallel()
                .map(user -> user + ": " + decide(policy, user, 300))
                .forEachOrdered(IO::println);
    }

    private static Policy load() throws IOException, CompileException {
        RegoObject data = Values.of(Map.of("limits", Map.of("sales", 500, "support", 100)));
        try (InputStream file = Expenses.class.getResourceAsStream("/expenses.regolith")) {
            return Rules.ENGINE.load(CompiledPolicy.read(file), data);
        }
    }

    private static String decide(Policy policy, String user, int amount) {
        RegoValue input = Values.of(Map.of("user", user, "amount", amount));
        return switch (policy.evaluate("expenses/approved", input)) {
            case Outcome.Defined(RegoValue value) -> value.equals(RegoBoolean.TRUE) ? "approved" : "refused";
            case Outcome.Undefined() -> "no rule applies";
            case Outcome.Failed failed -> "failed in " + failed.message();
        };
    }
}
