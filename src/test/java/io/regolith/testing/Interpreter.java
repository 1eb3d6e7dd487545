package io.regolith.testing;

import io.regolith.compile.RegoSource;
import io.regolith.compile.Workspace;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoText;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The judge of every language test: {@code opa eval} of the pinned version. It answers as {@link Answers} do. */
public final class Interpreter {
    /** The answer where {@code opa} itself crashes, and so has no opinion. */
    public static final String CRASHED = "opa crashed";

    private Interpreter() {}

    public static String answer(Question question) {
        RegoObject report = run(question, question.strict() ? List.of("--strict-builtin-errors") : List.of());
        return errors(report).isEmpty()
                ? Answers.of(result(report))
                : code(errors(report).getFirst());
    }

    /** The strict answer to each one-line expression. */
    public static List<String> answerAll(List<String> expressions) {
        RegoObject report = run(
                Question.of(new Expressions(expressions).module(), Expressions.PACKAGE),
                List.of("--show-builtin-errors"));
        if (!(result(report) instanceof RegoObject values)) {
            return answerInHalves(expressions, report);
        }
        List<String> answers = IntStream.range(0, expressions.size())
                .mapToObj(index -> Answers.of(values.get(Expressions.rule(index))))
                .collect(Collectors.toCollection(ArrayList::new));
        for (RegoValue error : errors(report).reversed()) {
            answers.set(Expressions.indexAt(((RegoNumber) at(error, "location", "row")).longValue()), code(error));
        }
        return answers;
    }

    /** Some errors end the whole run, so the expression to blame has to be found. */
    private static List<String> answerInHalves(List<String> expressions, RegoObject report) {
        if (expressions.size() == 1) {
            return List.of(code(errors(report).getFirst()));
        }
        int half = expressions.size() / 2;
        return Stream.concat(
                        answerAll(expressions.subList(0, half)).stream(),
                        answerAll(expressions.subList(half, expressions.size())).stream())
                .toList();
    }

    private static RegoObject run(Question question, List<String> flags) {
        try (var folder = Workspace.create()) {
            List<String> arguments = new ArrayList<>(List.of("eval", "--format", "json", "--data", "files"));
            arguments.addAll(flags);
            folder.write("files/data.json", question.data());
            question.modules().forEach((name, source) -> folder.write("files/" + name, source));
            if (question.modules().values().stream().noneMatch(source -> new RegoSource(source).needsV1())) {
                arguments.add("--v0-compatible");
            }
            if (question.input() != null) {
                folder.write("input.json", question.input());
                arguments.addAll(List.of("--input", "input.json"));
            }
            arguments.add(question.segments().stream()
                    .map(name -> "[" + RegoText.quote(name) + "]")
                    .collect(Collectors.joining("", "data", "")));
            String output = Engine.OPA.run(folder, arguments).output();
            return output.isBlank() ? crashReport() : (RegoObject) Answers.json(output);
        }
    }

    private static RegoObject crashReport() {
        return RegoObject.of("errors", RegoArray.of(RegoObject.EMPTY));
    }

    private static @Nullable RegoValue result(RegoObject report) {
        return report.get("result") instanceof RegoArray results
                        && at(results.valueAt(0), "expressions") instanceof RegoArray expressions
                ? at(expressions.valueAt(0), "value")
                : null;
    }

    private static List<RegoValue> errors(RegoObject report) {
        return report.get("errors") instanceof RegoArray errors ? errors.values() : List.of();
    }

    private static String code(RegoValue error) {
        return at(error, "code") instanceof RegoString code ? code.value() : CRASHED;
    }

    private static RegoValue at(RegoValue value, String... keys) {
        RegoValue found = value;
        for (String key : keys) {
            found = found == null ? null : found.get(RegoString.of(key));
        }
        return found;
    }
}
