package io.regolith.cli.remote;

import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Table;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import io.regolith.settings.GoDuration;
import io.regolith.value.RegoObject;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code regolith decisions}. */
@Command(
        name = "decisions",
        description = "Searches the decision log, or follows it.",
        footer = {
            "  regolith decisions --policy rules/access/rbac/1.0 --since 1h",
            "  regolith decisions --field /result/allow=false --field /input/user=bob",
            "  regolith decisions --follow --outcome error --json"
        })
public final class DecisionsCommand extends ServiceCommand {
    private static final int MAX_RESULT_LENGTH = 120;

    @Option(
            names = {"-p", "--policy"},
            paramLabel = "POLICY",
            description = "repository/group/name/version.")
    String policy = "";

    @Option(names = "--revision", paramLabel = "ID", description = "The start of the revision that decided.")
    String revision = "";

    @Option(names = "--outcome", paramLabel = "KIND", description = "defined, undefined or error.")
    String outcome = "";

    @Option(
            names = "--field",
            paramLabel = "POINTER=VALUE",
            description = "A value in the input or the result. May be repeated.")
    List<String> fields = new ArrayList<>();

    @Option(names = "--caller", paramLabel = "NAME", description = "Who asked.")
    String caller = "";

    @Option(names = "--door", paramLabel = "NAME", description = "Through which API, such as xfsc or opa.")
    String door = "";

    @Option(names = "--evaluation-id", paramLabel = "ID", description = "The id that the caller gave.")
    String evaluationId = "";

    @Option(names = "--since", paramLabel = "TIME", description = "An RFC 3339 time, or how long ago, such as 15m.")
    String since = "";

    @Option(names = "--until", paramLabel = "TIME", description = "Likewise.")
    String until = "";

    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            description = "How many of the newest. Default: ${DEFAULT-VALUE}")
    int limit = 20;

    @Option(
            names = {"-f", "--follow"},
            description = "Go on with new ones as they come. With --json, each is a line.")
    boolean follow;

    DecisionsCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        if (limit < 1 || (follow && !until.isEmpty())) {
            throw CommandFailure.usage(
                    limit < 1 ? "--limit must be at least 1" : "--follow has no end, so --until does not apply");
        }
        if (follow) {
            new Tail(service, search(), terminal)
                    .follow(time(since), limit, decision -> show(decision.value(), () -> printLine(decision)));
            return Exit.OK;
        }
        List<Document> found;
        try (Progress _ = terminal.progress("Searching", 0)) {
            found = service.list(search().with("from", time(since)).with("to", time(until)), "decisions", limit);
        }
        show(RegoObject.of("decisions", Document.array(found)), () -> printTable(found));
        return Exit.OK;
    }

    private Route search() {
        Route route = Route.api("decisions")
                .with("policy", policy)
                .with("revision", revision)
                .with("outcome", outcome)
                .with("caller", caller)
                .with("door", door)
                .with("evaluationId", evaluationId);
        for (String field : fields) {
            route = route.with("field", field);
        }
        return route;
    }

    private static @Nullable Instant time(String text) {
        try {
            return text.isEmpty()
                    ? null
                    : GoDuration.parse(text)
                            .map(Instant.now()::minus)
                            .orElseGet(() -> OffsetDateTime.parse(text).toInstant());
        } catch (DateTimeParseException _) {
            throw CommandFailure.usage(
                    text + " is neither a time such as 2030-01-31T12:00:00Z nor a duration such as 15m");
        }
    }

    private void printTable(List<Document> decisions) {
        if (decisions.isEmpty()) {
            terminal.note("No decisions were found.");
            return;
        }
        var table = new Table("TIME", "ID", "POLICY", "RESULT");
        decisions.forEach(decision ->
                table.add(decision.time("time"), decision.text("id"), decision.text("policy"), result(decision)));
        table.printTo(terminal);
    }

    private void printLine(Document decision) {
        terminal.print(
                decision.time("time"),
                "  ",
                decision.text("id"),
                "  ",
                decision.text("policy"),
                "  ",
                result(decision));
    }

    private static Object result(Document decision) {
        String text = Words.shortened(decision.asOutcome(), MAX_RESULT_LENGTH);
        return decision.has("error") ? Style.BAD.of(text) : text;
    }
}
