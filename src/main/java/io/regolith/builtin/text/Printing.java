package io.regolith.builtin.text;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;

/**
 * Template strings and debugging output. The compiler turns each expression of {@code $"…"} and {@code print} into the
 * set of its values, so that an undefined one is an empty set rather than a failure.
 */
public final class Printing {
    private static final String UNDEFINED = "<undefined>";

    private Printing() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("internal.template_string", 1, Printing::templateString),
                Builtin.of("internal.print", 1, Printing::print),
                // The compiler rewrites each call with operands to internal.print, which leaves the empty line.
                Builtin.of("print", 0, Printing::printEmptyLine),
                Builtin.of("trace", 1, Printing::trace),
                // It announces a case of a test. The test runner finds the cases among the evaluation's facts.
                Builtin.of("internal.test_case", 1, _ -> RegoBoolean.TRUE).withEffect(Effect.OBSERVES));
    }

    private static RegoValue templateString(Call call) {
        var out = new TextBuilder(call.budget());
        for (RegoValue part : operands(call)) {
            List<String> texts = alternatives(part);
            if (texts.size() > 1) {
                throw new EvaluationException(ErrorCode.CONFLICT, "a template string must have only one value");
            }
            out.append(texts.getFirst());
        }
        return out.toValue();
    }

    /** Prints a line for each combination of the operands' values. */
    private static RegoValue print(Call call) {
        List<List<String>> operands =
                operands(call).stream().map(Printing::alternatives).toList();
        int[] choices = new int[operands.size()];
        do {
            var line = new TextBuilder(call.budget());
            for (int i = 0; i < choices.length; i++) {
                line.append(i == 0 ? "" : " ").append(operands.get(i).get(choices[i]));
            }
            call.evaluation().print(line.build());
        } while (nextCombination(choices, operands));
        return RegoBoolean.TRUE;
    }

    private static boolean nextCombination(int[] choices, List<List<String>> operands) {
        for (int i = choices.length - 1; i >= 0; i--) {
            if (++choices[i] < operands.get(i).size()) {
                return true;
            }
            choices[i] = 0;
        }
        return false;
    }

    private static RegoValue printEmptyLine(Call call) {
        call.evaluation().print("");
        return RegoBoolean.TRUE;
    }

    private static RegoValue trace(Call call) {
        call.evaluation().print(call.string(1));
        return RegoBoolean.TRUE;
    }

    private static List<RegoValue> operands(Call call) {
        RegoArray operands = call.array(1);
        // Only a collection inside one of the sets is written with escapes.
        if (operands.depth() > 2) {
            WrittenSize.require(operands, call.budget());
        }
        return operands.values();
    }

    private static List<String> alternatives(RegoValue operand) {
        return switch (operand) {
            case RegoSet set when set.isEmpty() -> List.of(UNDEFINED);
            case RegoSet set when set.size() == 1 -> List.of(text(set.valueAt(0)));
            case RegoSet set -> set.values().stream().map(Printing::text).toList();
            case RegoCollection other ->
                throw new EvaluationException(
                        ErrorCode.INTERNAL,
                        "an operand must be a scalar or a set, not an "
                                + other.kind().typeName());
            default -> List.of(text(operand));
        };
    }

    private static String text(RegoValue value) {
        return value instanceof RegoString string ? string.value() : value.toString();
    }
}
