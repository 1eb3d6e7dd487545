package io.regolith.decision.log;

import io.regolith.builtin.Fact;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the log keeps of one decision. Values come back exactly as the policy saw them, but for the masked ones.
 *
 * @param dataVersion the counter of the policy's live data
 * @param path what was evaluated, below {@code data}
 * @param strict whether a failing built-in function failed the decision
 * @param input null if it was undefined
 * @param parts empty unless the decision was made of several evaluations
 * @param masked JSON pointers to the values that were replaced, such as {@code /input/password}, {@code /result},
 *     {@code /facts/0/operands/0/url} or {@code /facts/1/result}
 */
public record DecisionRecord(
        UUID id,
        Requester requester,
        PolicyId policy,
        RevisionId revision,
        long dataVersion,
        List<String> path,
        boolean strict,
        @Nullable RegoValue input,
        Outcome outcome,
        List<Part> parts,
        List<Fact> facts,
        Duration duration,
        List<String> masked) {

    /** Stands wherever a value was hidden. */
    public static final RegoString MARK = Mask.MARK;

    /** Roughly the heap that a record takes without its values. */
    private static final int BASE_WEIGHT = 512;

    /** When the evaluation ended. */
    public Instant time() {
        return IdTimes.timeOf(id);
    }

    /** Whether the value at a pointer such as {@code /input} or {@code /facts/2}, or any part of it, was masked. */
    public boolean isMasked(String pointer) {
        return masked.stream().anyMatch(place -> isWithin(place, pointer) || isWithin(pointer, place));
    }

    /** Null unless the outcome is defined. */
    public @Nullable RegoValue result() {
        return outcome instanceof Outcome.Defined(RegoValue value) ? value : null;
    }

    /** The same question with another answer, which is not masked yet and has no parts. */
    public DecisionRecord withOutcome(Outcome other) {
        return new DecisionRecord(
                id,
                requester,
                policy,
                revision,
                dataVersion,
                path,
                strict,
                input,
                other,
                List.of(),
                facts,
                duration,
                masked);
    }

    /** The same record, with these pointers among its masked ones. */
    DecisionRecord alsoMasked(List<String> pointers) {
        List<String> all =
                Stream.concat(masked.stream(), pointers.stream()).distinct().toList();
        return new DecisionRecord(
                id,
                requester,
                policy,
                revision,
                dataVersion,
                path,
                strict,
                input,
                outcome,
                parts,
                facts,
                duration,
                all);
    }

    /** Roughly the heap that this keeps alive, and more than its row takes. */
    public long weight() {
        long weight = BASE_WEIGHT + weight(input) + weight(result()) + weight(requester.evaluationId());
        if (outcome instanceof Outcome.Failed failed) {
            weight += weight(failed.message());
        }
        for (Part part : parts) {
            weight += part.weight();
        }
        for (Fact fact : facts) {
            weight += weight(fact.operands()) + weight(fact.result()) + weight(fact.failure());
        }
        return weight;
    }

    private static long weight(@Nullable RegoValue value) {
        return value == null ? 0 : value.weight();
    }

    private static long weight(@Nullable String text) {
        return text == null ? 0 : text.length();
    }

    private static boolean isWithin(String inner, String outer) {
        return inner.equals(outer) || inner.startsWith(outer + "/");
    }
}
