package io.regolith.decision.replay;

import io.regolith.builtin.Fact;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes a recorded decision as a Rego test, which holds its policy to the same answer. */
public final class TestWriter {
    private final DecisionRecord record;
    private final String suffix;
    private final StringBuilder mocks = new StringBuilder();

    private TestWriter(DecisionRecord record) {
        this.record = record;
        // The end of an id is its random part, and lets several such files stand side by side.
        this.suffix = record.id().toString().substring(24);
    }

    /** Empty for a decision of several parts, and for one on all of {@code data}, which would hold the test itself. */
    public static Optional<String> of(DecisionRecord record) {
        return record.path().isEmpty() || !record.parts().isEmpty()
                ? Optional.empty()
                : Optional.of(new TestWriter(record).module());
    }

    private String module() {
        String evaluation = RegoLiterals.reference(record.path()) + replacements();
        String body =
                switch (record.outcome()) {
                    case Outcome.Defined(RegoValue value) ->
                        "result := " + evaluation + "\n\tresult == " + RegoLiterals.of(value, 1);
                    case Outcome.Undefined() -> "results := [result | result := " + evaluation + "]\n\tresults == []";
                    case Outcome.Failed _ ->
                        "result := " + evaluation + "\n\tresult == \"the answer that it should have\"";
                };
        return "package decisions_test\n\nimport rego.v1\n\n%stest_decision_%s if {\n\t%s\n}\n%s"
                .formatted(comment(), suffix, body, mocks);
    }

    private String comment() {
        List<String> lines = new ArrayList<>(List.of("Decision %s of %s.".formatted(record.id(), record.policy())));
        if (record.outcome() instanceof Outcome.Failed failed) {
            lines.add("It failed with %s. The test fails until you write the right answer into it."
                    .formatted(failed.code().code()));
        }
        if (!record.masked().isEmpty()) {
            lines.add("Some values were masked. Put examples in the place of each " + DecisionRecord.MARK + ".");
        }
        if (record.dataVersion() > 0) {
            lines.add("It saw live data, while a test sees the revision's own.");
        }
        return lines.stream().map(line -> "# " + line + "\n").collect(Collectors.joining());
    }

    /** The input, and in place of each function that looked outside, what it found. */
    private String replacements() {
        List<String> clauses = new ArrayList<>();
        if (record.input() != null) {
            clauses.add("with input as " + RegoLiterals.of(record.input(), 1));
        }
        record.facts().stream()
                .filter(fact -> !fact.function().startsWith("internal."))
                .collect(Collectors.groupingBy(Fact::function, TreeMap::new, Collectors.toList()))
                .forEach((function, calls) -> clauses.add("with " + function + " as " + standIn(function, calls)));
        return clauses.isEmpty() ? "" : " " + String.join("\n\t\t", clauses);
    }

    /** A value if there was one call, and else a function that knows each call by its operands. */
    private String standIn(String function, List<Fact> calls) {
        if (calls.size() == 1 && calls.getFirst().result() instanceof RegoValue only) {
            return RegoLiterals.of(only, 1);
        }
        String name = function.replace('.', '_') + "_" + suffix;
        for (Fact call : calls) {
            String operands = call.operands().values().stream()
                    .map(operand -> RegoLiterals.of(operand, 0))
                    .collect(Collectors.joining(", "));
            String value = call.result() == null ? "null if false" : RegoLiterals.of(call.result(), 0);
            mocks.append("\n%s(%s) := %s\n".formatted(name, operands, value));
        }
        return name;
    }
}
