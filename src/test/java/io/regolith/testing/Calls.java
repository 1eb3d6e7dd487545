package io.regolith.testing;

import static java.util.stream.Collectors.joining;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls a built-in directly, with texts that are too large to write in Rego. */
public final class Calls {
    /** A busy machine must not turn an answer into a missed deadline. */
    private static final Limits PATIENT = Limits.DEFAULT.withDeadline(Duration.ofMinutes(1));

    private Calls() {}

    /** The result or the limit's code, as {@link Answers} writes them. */
    public static String answer(String function, String... operands) {
        return answer(PATIENT, function, operands);
    }

    public static String answer(Limits limits, String function, String... operands) {
        Builtin builtin = StandardLibrary.registry().find(function).orElseThrow();
        RegoValue[] values = Stream.of(operands).map(RegoString::of).toArray(RegoValue[]::new);
        try {
            return Answers.of(Evaluation.builder(limits).build().call(builtin, values));
        } catch (EvaluationException ended) {
            return ended.code().code();
        }
    }

    /** Repeats a text, with {@code <n>} counting from 0 and {@code <n+1>} from 1. */
    public static String numbered(int count, String text) {
        return IntStream.range(0, count)
                .mapToObj(n -> text.replace("<n>", Integer.toString(n)).replace("<n+1>", Integer.toString(n + 1)))
                .collect(joining());
    }
}
