package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Table;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code regolith status}. */
@Command(
        name = "status",
        description = "Shows the sources, the replicas, the agents and whatever needs attention.",
        exitCodeList = {
            "0:The service answered",
            "1:It refused; with --check, something needs attention",
            Exit.USAGE_HELP,
            ServiceCommand.UNAVAILABLE_HELP
        },
        footer = {"  regolith status", "  regolith status --server https://regolith.example.com --check"})
public final class StatusCommand extends ServiceCommand {
    @Option(names = "--check", description = "Exit with 1 if something needs attention.")
    boolean check;

    StatusCommand(Terminal terminal) {
        super(terminal);
    }

    private record Concern(String kind, String subject, String detail) {
        RegoObject toJson() {
            return RegoObject.builder()
                    .put("kind", kind)
                    .put("subject", subject)
                    .put("detail", detail)
                    .build();
        }
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        List<Document> policies = service.policies("", "");
        List<Document> sources = service.get(Route.api("sources")).list("sources");
        Document roll = roll(service);
        List<Concern> concerns = Stream.of(
                        sources.stream().flatMap(StatusCommand::ofSource),
                        policies.stream().flatMap(StatusCommand::ofPolicy),
                        Stream.concat(behind(roll.list("replicas"), "name"), behind(roll.list("agents"), "id")))
                .flatMap(all -> all)
                .toList();

        RegoObject.Builder counts = RegoObject.builder();
        states(policies)
                .collect(Collectors.groupingBy(state -> state, Collectors.counting()))
                .forEach(counts::put);
        show(
                RegoObject.builder()
                        .put("policies", counts.build())
                        .put("sources", Document.array(sources))
                        .put("replicas", roll.at("replicas").value())
                        .put("agents", roll.at("agents").value())
                        .put(
                                "attention",
                                RegoArray.copyOf(
                                        concerns.stream().map(Concern::toJson).toList()))
                        .build(),
                () -> {
                    terminal.print(
                            Words.count(policies.size(), "policy"),
                            policies.isEmpty() ? "" : ": " + Words.tally(states(policies)));
                    printSources(sources);
                    printProcesses(roll);
                    printConcerns(concerns);
                });
        return check && !concerns.isEmpty() ? Exit.NO : Exit.OK;
    }

    /** A token for some repositories only may not see the replicas. */
    private static Document roll(RemoteService service) throws CallFailed {
        try {
            return service.get(Route.api("replicas"));
        } catch (CallFailed failure) {
            if (failure.isForbidden()) {
                return new Document(null);
            }
            throw failure;
        }
    }

    private static Stream<String> states(List<Document> policies) {
        return policies.stream().flatMap(policy -> policy.texts("states").stream());
    }

    /** The first fault of each policy, and all that belong to none. */
    private static Stream<Concern> ofSource(Document source) {
        Set<String> named = new HashSet<>();
        return source.list("errors").stream()
                .filter(error -> !error.has("policy") || named.add(error.text("policy")))
                .map(error -> error.has("policy")
                        ? new Concern(
                                "rejected",
                                error.text("policy"),
                                error.asDiagnostic().toString())
                        : new Concern(
                                "failed",
                                source.text("repository"),
                                error.asDiagnostic().toString()));
    }

    private static Stream<Concern> ofPolicy(Document policy) {
        return Stream.of(
                        new Concern("unavailable", policy.text("policy"), policy.text("unavailable")),
                        new Concern(
                                "held", policy.text("policy"), policy.at("held").text("holdReason")))
                .filter(concern -> !concern.detail().isEmpty());
    }

    private static Stream<Concern> behind(List<Document> processes, String nameKey) {
        return processes.stream()
                .filter(process -> stateOf(process).equals("behind"))
                .map(process -> new Concern("behind", process.text(nameKey), "it does not serve the newest state"));
    }

    private static String stateOf(Document process) {
        if (!process.isTrue("alive")) {
            return "silent";
        }
        return process.isTrue("current") ? "current" : "behind";
    }

    private void printSources(List<Document> sources) {
        var table = new Table("SOURCE", "STATE", "LAST SYNCED", "COMMIT", "ADDRESS");
        sources.forEach(source -> table.add(
                source.text("repository"),
                Style.state(source.text("state")),
                source.time("lastSuccess"),
                source.hash("commit"),
                source.text("url") + source.text("path")));
        printUnlessEmpty(table, sources);
    }

    private void printProcesses(Document roll) {
        Stream.of(Map.entry("replicas", "name"), Map.entry("agents", "id")).forEach(kind -> {
            var table = new Table(
                    kind.getKey().toUpperCase(Locale.ROOT).replaceFirst("S$", ""), "STATE", "LAST SEEN", "VERSION");
            List<Document> processes = roll.list(kind.getKey());
            processes.forEach(process -> table.add(
                    process.text(kind.getValue()),
                    Style.state(stateOf(process)),
                    process.time("seenAt"),
                    process.text("version")));
            printUnlessEmpty(table, processes);
        });
    }

    private void printConcerns(List<Concern> concerns) {
        var table = new Table("ATTENTION", "SUBJECT", "WHY");
        concerns.forEach(concern -> table.add(
                Style.state(concern.kind()),
                concern.subject(),
                concern.detail().lines().findFirst().orElse("")));
        printUnlessEmpty(table, concerns);
    }

    private void printUnlessEmpty(Table table, List<?> rows) {
        if (!rows.isEmpty()) {
            terminal.print();
            table.printTo(terminal);
        }
    }
}
