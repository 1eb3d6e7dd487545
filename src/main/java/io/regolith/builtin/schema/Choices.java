package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.number.ShortestText;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The keywords {@code const} and {@code enum}, and the equality that they share with {@code uniqueItems}. */
final class Choices {
    private Choices() {}

    static void read(Keywords keywords) {
        if (keywords.since(Draft.V6, "const") instanceof RegoValue only) {
            check(keywords, "const", List.of(only), " does not match: ");
        }
        if (keywords.get("enum") != null) {
            check(keywords, "enum", keywords.array("enum"), " must be one of the following: ");
        }
    }

    private static void check(Keywords keywords, String keyword, List<RegoValue> choices, String demand) {
        Set<String> allowed = new LinkedHashSet<>();
        for (RegoValue choice : choices) {
            keywords.charge(choice.weight());
            if (!allowed.add(identity(choice, keywords.budget()))) {
                throw Faults.repeated(keyword);
            }
        }
        keywords.check(Stage.CHOICES, RegoValue.class, (value, findings) -> {
            if (!allowed.contains(identity(value, findings.budget()))) {
                findings.report(keyword, field -> field + demand + String.join(", ", allowed));
            }
        });
    }

    /** The text by which OPA compares values: their JSON, with each number rounded to a double. */
    static String identity(RegoValue value, Budget budget) {
        budget.steps(value.weight() / Long.BYTES);
        return JsonWriter.HTML_SAFE.toText(rounded(value));
    }

    private static RegoValue rounded(RegoValue value) {
        return switch (value) {
            case RegoNumber number when number.isLong() && number.longValue() == (int) number.longValue() -> number;
            case RegoNumber number
            when Double.isFinite(number.doubleValue()) -> RegoNumber.parse(ShortestText.JSON.of(number.doubleValue()));
            case RegoNumber _ ->
                throw new EvaluationException(
                        ErrorCode.LIMIT, "const, enum and uniqueItems cannot compare a number beyond 1.8e308");
            case RegoObject object -> {
                RegoObject.Builder copy = RegoObject.builder();
                object.forEach((key, member) -> copy.put(key, rounded(member)));
                yield copy.build();
            }
            case RegoCollection elements -> {
                List<RegoValue> copy = new ArrayList<>(elements.size());
                elements.values().forEach(element -> copy.add(rounded(element)));
                yield RegoArray.copyOf(copy);
            }
            default -> value;
        };
    }
}
