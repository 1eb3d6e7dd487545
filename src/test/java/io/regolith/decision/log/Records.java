package io.regolith.decision.log;

import io.regolith.builtin.Fact;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.engine.Outcome;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Records for tests. */
final class Records {
    private Records() {}

    static DecisionRecord of(RegoValue input, Outcome outcome, Fact... facts) {
        return of(input, outcome, List.of(), facts);
    }

    static DecisionRecord of(RegoValue input, Outcome outcome, List<Part> parts, Fact... facts) {
        return new DecisionRecord(
                IdTimes.firstAt(Instant.now()),
                new Requester("xfsc", null, null, null),
                new PolicyId("r", "g", "n", "1"),
                new RevisionId("ab".repeat(32)),
                0,
                List.of("g", "n"),
                true,
                input,
                outcome,
                parts,
                List.of(facts),
                Duration.ZERO,
                List.of());
    }

    /** Reads JSON that is written with single quotes. */
    static RegoValue json(String text) {
        try {
            return new JsonReader(16).read(text.replace('\'', '"'));
        } catch (JsonException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }
}
