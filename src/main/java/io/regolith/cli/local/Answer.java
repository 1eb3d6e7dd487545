package io.regolith.cli.local;

import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.compile.AdHocQuery;
import io.regolith.compile.Diagnostic;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * What a query came to.
 *
 * @param solutions none if it is undefined, or if there are errors
 * @param printed the lines of its {@code print} calls
 */
record Answer(List<AdHocQuery.Solution> solutions, List<Diagnostic> errors, List<String> printed) {
    static Answer refused(List<Diagnostic> errors) {
        return new Answer(List.of(), errors, List.of());
    }

    /** The value, if there is exactly one and it has no variables beside it. */
    Optional<RegoValue> result() {
        return solutions.size() == 1 && solutions.getFirst().bindings().isEmpty()
                ? Optional.of(valueOf(solutions.getFirst()))
                : Optional.empty();
    }

    boolean holds() {
        return solutions.stream().anyMatch(solution -> !valueOf(solution).equals(RegoBoolean.FALSE));
    }

    RegoObject toJson() {
        RegoObject.Builder json =
                RegoObject.builder().put("errors", Faults.toJson(errors)).put("printed", RegoArray.ofStrings(printed));
        result().ifPresentOrElse(
                        value -> json.put("result", value),
                        () -> json.put(
                                "solutions",
                                RegoArray.copyOf(
                                        solutions.stream().map(Answer::toJson).toList())));
        return json.build();
    }

    /** Only values go to standard output, and a lone one is JSON, so that a pipe can take it. */
    void printTo(Terminal terminal) {
        printed.forEach(terminal::note);
        errors.forEach(error -> error.toString().lines().forEach(line -> terminal.note(line.replace("\t", "  "))));
        if (solutions.isEmpty() && errors.isEmpty()) {
            terminal.print(Style.state("undefined"));
        }
        result().ifPresentOrElse(
                        terminal::printJson, () -> solutions.forEach(solution -> terminal.print(describe(solution))));
    }

    private static RegoValue valueOf(AdHocQuery.Solution solution) {
        return Objects.requireNonNullElse(solution.value(), RegoBoolean.TRUE);
    }

    private static RegoObject toJson(AdHocQuery.Solution solution) {
        return RegoObject.builder()
                .put("bindings", solution.bindings())
                .put("value", valueOf(solution))
                .build();
    }

    /** Such as {@code name = "alice"}, and then the value if the query has one. */
    private static String describe(AdHocQuery.Solution solution) {
        var bindings = new StringJoiner(", ");
        solution.bindings()
                .forEach((name, value) ->
                        bindings.add(((RegoString) name).value() + " = " + JsonWriter.PLAIN.toText(value)));
        String value = JsonWriter.PLAIN.toText(valueOf(solution));
        if (solution.bindings().isEmpty()) {
            return value;
        }
        return solution.value() == null ? bindings.toString() : bindings + ": " + value;
    }
}
