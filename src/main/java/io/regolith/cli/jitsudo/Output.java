package io.regolith.cli.jitsudo;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.catalog.LogText;
import io.regolith.settings.SettingException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of {@code --output}. */
enum Output {
    TABLE,
    JSON,
    YAML;

    private static final List<String> HEADER = List.of("ID", "NAME", "TYPE", "ENABLED", "UPDATED");
    private static final String RULER = "-".repeat(80);
    private static final int GAP = 2;

    /** As in jitsudo, any other word means a table. */
    static Output named(String word) {
        return Stream.of(JSON, YAML)
                .filter(format -> format.name().equalsIgnoreCase(word))
                .findFirst()
                .orElse(TABLE);
    }

    String list(List<Row> rows) {
        if (rows.isEmpty()) {
            return "No policies found.";
        }
        return this == TABLE
                ? table(rows)
                : marshal(RegoArray.copyOf(rows.stream().map(Row::summary).toList()));
    }

    String one(Row row) {
        if (this != TABLE) {
            return marshal(row.summary().toBuilder().put("rego", row.rego()).build());
        }
        return """
                ID:          %s
                Name:        %s
                Type:        %s
                Enabled:     %s
                Description: %s
                Updated:     %s

                --- Rego ---
                %s""".formatted(
                        row.id(),
                        LogText.of(row.name()),
                        row.type(),
                        row.enabled(),
                        LogText.of(row.description()),
                        row.updated(),
                        row.rego());
    }

    /** With Rego's own functions, which write both formats as Go does. */
    private String marshal(RegoValue value) {
        Evaluation evaluation = Evaluation.builder(Limits.DEFAULT).strict(true).build();
        Registry functions = StandardLibrary.registry();
        RegoValue text = this == JSON
                ? evaluation.call(
                        functions.find("json.marshal_with_options").orElseThrow(),
                        value,
                        RegoObject.of("indent", RegoString.of("  ")))
                : evaluation.call(functions.find("yaml.marshal").orElseThrow(), value);
        if (text instanceof RegoString written) {
            return written.value().replaceFirst("\n\\z", "");
        }
        throw new SettingException("a policy holds a character that YAML cannot; use --output json");
    }

    private static String table(List<Row> rows) {
        List<List<String>> lines = new ArrayList<>(List.of(HEADER));
        rows.forEach(row -> lines.add(
                List.of(row.id(), LogText.of(row.name()), row.type(), String.valueOf(row.enabled()), row.updated())));
        String format = IntStream.range(0, HEADER.size() - 1)
                .map(column -> lines.stream()
                        .mapToInt(cells -> cells.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + (width + GAP) + "s")
                .collect(Collectors.joining("", "", "%s"));
        List<String> printed = new ArrayList<>(
                lines.stream().map(cells -> format.formatted(cells.toArray())).toList());
        printed.add(1, RULER);
        return String.join("\n", printed);
    }
}
