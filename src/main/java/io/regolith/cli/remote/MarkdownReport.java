package io.regolith.cli.remote;

import static io.regolith.door.github.Markdown.text;

import io.regolith.cli.terminal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A replay for a pull request. It names decisions but quotes none, since more people read there than may see inputs. */
final class MarkdownReport {
    private final List<String> lines = new ArrayList<>();

    private MarkdownReport() {}

    static List<String> lines(List<Forecast> forecasts, List<String> conclusions) {
        var report = new MarkdownReport();
        report.lines.add("### Regolith replay");
        conclusions.forEach(conclusion -> report.addParagraph(text(conclusion)));
        forecasts.stream().filter(Forecast::isNews).forEach(report::add);
        return report.lines;
    }

    private void add(Forecast forecast) {
        addParagraph("#### " + text(forecast.subject()) + ": " + text(forecast.outcome()));
        if (!forecast.errors().isEmpty()) {
            lines.add("");
            forecast.errors().forEach(error -> lines.add("- Error: " + text(error.toString())));
        }
        Changes changes = forecast.changes();
        if (changes.exist()) {
            addParagraph("**" + changes.summary() + "**");
        }
        if (!changes.kinds().isEmpty()) {
            addParagraph("| Field | From | To | Decisions | Example |");
            lines.add("|---|---|---|--:|---|");
            changes.kinds().forEach(this::addKind);
        }
        if (!forecast.holdReason().isEmpty()) {
            addParagraph("It would wait for approval: " + text(forecast.holdReason()));
        }
    }

    private void addKind(Document kind) {
        String example = kind.list("examples").stream()
                .map(first -> first.text("decision"))
                .findFirst()
                .orElse("");
        lines.add(Stream.of(
                        kind.text("field"),
                        kind.text("from"),
                        kind.text("to"),
                        Words.number(kind.number("count")),
                        example)
                .map(cell -> text(cell))
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    private void addParagraph(String line) {
        lines.addAll(List.of("", line));
    }
}
