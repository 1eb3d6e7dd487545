package io.regolith.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.engine.Outcome;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoString;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares Regolith with {@code opa eval} on generated Rego. Runs are seeded: {@code -Dregolith.seed=N} tries other
 * cases, and {@code -Dregolith.long=true} many more.
 */
public final class Differential {
    private static final long SEED = Long.getLong("regolith.seed", 1);
    private static final int ROUNDS = Boolean.getBoolean("regolith.long") ? 25 : 1;
    private static final int REPORTED_DIFFERENCES = 12;

    private Differential() {}

    /** Checks this many one-line expressions in each round. They must compile; see {@code untyped} in the cases. */
    public static void check(int count, Function<Random, String> generator) {
        inRounds(random -> {
            List<String> expressions =
                    Stream.generate(() -> generator.apply(random)).limit(count).toList();
            return differences(
                    expressions,
                    Engine.STANDARD.evaluateAll(expressions, Limits.DEFAULT),
                    Interpreter.answerAll(expressions));
        });
    }

    /** Runs a comparison, which gives the differences it found, once or many times. */
    public static void inRounds(Function<Random, List<String>> round) {
        var random = new Random(SEED);
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < ROUNDS && differences.size() < REPORTED_DIFFERENCES; i++) {
            differences.addAll(round.apply(random));
        }
        assertThat(differences.stream().limit(REPORTED_DIFFERENCES))
                .as("differences from opa eval with seed %d", SEED)
                .isEmpty();
    }

    /** Describes each subject on which the two disagree. */
    public static List<String> differences(List<String> subjects, List<Outcome> ours, List<String> theirs) {
        return IntStream.range(0, subjects.size())
                .filter(i -> !theirs.get(i).equals(Interpreter.CRASHED)
                        && !theirs.get(i).equals(Answers.of(ours.get(i))))
                .mapToObj(i -> "%n%s%n  opa:      %s%n  regolith: %s"
                        .formatted(subjects.get(i), theirs.get(i), describe(ours.get(i))))
                .toList();
    }

    private static String describe(Outcome outcome) {
        return Answers.of(outcome) + (outcome instanceof Outcome.Failed failed ? " (" + failed.message() + ")" : "");
    }

    @SafeVarargs
    public static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Joins from one to {@code most} generated parts. */
    public static String several(Random random, int most, String separator, Supplier<String> part) {
        return String.join(
                separator, Stream.generate(part).limit(1 + random.nextInt(most)).toList());
    }

    /** A Rego string literal. */
    public static String literal(String text) {
        // Rego takes a byte-order mark only as an escape.
        return JsonWriter.PLAIN.toText(RegoString.of(text)).replace("\uFEFF", "\\ufeff");
    }
}
