package io.regolith.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith explain}. */
@Command(
        name = "explain",
        description = "Shows why a decision came out as it did: its input, and each rule's value.",
        footer = {
            "  regolith explain 019b4f2a-7c1e-7a52-9d0b-5f0c2a9d41be",
            "  regolith explain 019b4f2a-7c1e-7a52-9d0b-5f0c2a9d41be --test > incident_test.rego"
        })
public final class ExplainCommand extends ServiceCommand {
    private static final int MAX_VALUE_LENGTH = 400;

    @Parameters(paramLabel = "ID", description = "From 'regolith decisions', or the header Regolith-Decision-Id.")
    String id = "";

    @Option(names = "--test", description = "Print the decision as a Rego test instead.")
    boolean asTest;

    ExplainCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        Route decision = Route.api("decisions").below(id);
        if (asTest) {
            String module =
                    new String(service.call("GET", decision.below("test")).body(), UTF_8);
            show(RegoObject.of("test", RegoString.of(module)), () -> terminal.printBlock("", module));
        } else {
            Document explained = service.get(decision.below("explain"));
            show(explained.value(), () -> print(explained));
        }
        return Exit.OK;
    }

    private void print(Document decision) {
        printField("Decision", decision.text("id"));
        printField("Policy", decision.text("policy") + ", revision " + decision.hash("revision"));
        printField(
                "Asked",
                decision.time("time") + " through " + decision.text("door")
                        + (decision.has("caller") ? ", by " + decision.text("caller") : ""));
        printField("Took", Words.duration(Duration.ofNanos(decision.number("durationNanos"))));
        printField("Input", decision.has("input") ? decision.at("input").json() : "undefined");
        decision.list("parts").forEach(part -> printField("Part", part.text("name") + ": " + part.asOutcome()));
        printField("Result", decision.asOutcome());

        Document explanation = decision.at("explanation");
        terminal.print();
        explanation.list("rules").forEach(this::printRule);
        explanation
                .list("calls")
                .forEach(call -> terminal.print(
                        Style.STRONG.of(call.text("function") + arguments(call.list("operands"))),
                        call.has("error") ? " failed: " + call.text("error") : valueOf(call, "result")));
        printDoubts(explanation);
    }

    private void printField(String name, String value) {
        terminal.print(Style.STRONG.of("%-10s".formatted(name)), value);
    }

    private void printRule(Document rule) {
        terminal.print(
                Style.STRONG.of(rule.text("name") + (rule.has("arguments") ? arguments(rule.list("arguments")) : "")),
                valueOf(rule, "value"));
        rule.list("definitions")
                .forEach(place -> terminal.print(Style.FAINT.of("    " + place.text("file") + ":" + place.number("row")
                        + "  " + place.text("source").replace('\t', ' '))));
    }

    private void printDoubts(Document explanation) {
        if (!explanation.isTrue("reproduced")) {
            terminal.print(Style.BAD.of("Evaluating it again gave another outcome, so do not trust these values."));
        }
        if (!explanation.isTrue("sameData")) {
            terminal.print(Style.NOTABLE.of("The policy's live data has changed since."));
        }
        if (explanation.isTrue("truncated")) {
            terminal.print(Style.NOTABLE.of("More rules ran than an explanation holds."));
        }
    }

    private static String arguments(List<Document> values) {
        return "("
                + Words.shortened(
                        values.stream().map(Document::json).collect(Collectors.joining(", ")), MAX_VALUE_LENGTH)
                + ")";
    }

    private static String valueOf(Document entry, String key) {
        return entry.has(key) ? " = " + Words.shortened(entry.at(key).json(), MAX_VALUE_LENGTH) : " is undefined";
    }
}
