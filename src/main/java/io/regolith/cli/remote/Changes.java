package io.regolith.cli.remote;

import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import java.util.List;

/** The report of a replay. It is empty if nothing was replayed. */
record Changes(Document replay) {
    private static final int MAX_VALUE_LENGTH = 200;

    boolean exist() {
        return replay.has("sampled");
    }

    /** As for {@code release.yaml}, what cannot be replayed counts as changed. */
    double share() {
        return (double) (replay.number("changed") + replay.number("notReplayed"))
                / Math.max(1, replay.number("sampled"));
    }

    List<Document> kinds() {
        return replay.list("changes");
    }

    /** Such as "312 of 5,000 decisions change". */
    String summary() {
        if (replay.number("sampled") == 0) {
            return "no recorded decisions to replay";
        }
        return Words.number(replay.number("changed")) + " of " + Words.count(replay.number("sampled"), "decision")
                + " change"
                + (replay.number("notReplayed") == 0
                        ? ""
                        : ", and " + Words.number(replay.number("notReplayed")) + " cannot be replayed")
                + (replay.isTrue("truncated") ? " (time ran out)" : "");
    }

    void printTo(Terminal terminal) {
        if (exist()) {
            terminal.print("  ", summary());
        }
        for (Document kind : kinds()) {
            terminal.print(
                    "  ",
                    Style.STRONG.of(kind.text("field")),
                    " ",
                    kind.text("from"),
                    " to ",
                    kind.text("to"),
                    ": ",
                    Words.count(kind.number("count"), "decision"));
            kind.list("examples").stream().limit(1).forEach(example -> printExample(example, terminal));
        }
    }

    private static void printExample(Document example, Terminal terminal) {
        terminal.print("    such as ", example.text("decision"));
        if (example.has("input")) {
            terminal.print("    input   ", Words.shortened(example.at("input").json(), MAX_VALUE_LENGTH));
        }
        for (String side : List.of("before", "after")) {
            if (example.at(side).has("result")) {
                terminal.print(
                        "    %-8s".formatted(side),
                        Words.shortened(example.at(side).asOutcome(), MAX_VALUE_LENGTH));
            }
        }
    }
}
