package io.regolith.cli.local;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.UserFiles;
import io.regolith.cli.terminal.Words;
import io.regolith.compile.CompileException;
import io.regolith.release.TestReport;
import io.regolith.server.Workbench;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith test}. */
@Command(
        name = "test",
        description = "Runs the tests in a folder's *_test.rego files, on the service's engine.",
        exitCodeList = {
            "0:No test failed",
            "1:A test failed, a policy does not compile, or --run matches nothing",
            Exit.USAGE_HELP,
            "3:opa cannot be run"
        },
        footer = {
            "  regolith test rules",
            "  regolith test rules --policy access/rbac --run viewer --verbose",
            "  regolith test rules --junit reports/rego.xml"
        })
public final class TestCommand extends JsonCommand {
    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A source, or a part of one. Default: this folder")
    Path folder = Path.of(".");

    @Mixin
    FolderOptions options = new FolderOptions();

    @Option(
            names = {"-r", "--run"},
            paramLabel = "REGEX",
            description = "Only the tests whose names have a match.")
    @Nullable
    Pattern chosen;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    @Nullable
    Path junit;

    @Option(
            names = {"-v", "--verbose"},
            description = "List the tests that pass too.")
    boolean verbose;

    TestCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        List<Suite> suites = run(options.open(folder, terminal));
        show(
                RegoObject.of(
                        "policies",
                        RegoArray.copyOf(suites.stream().map(Suite::toJson).toList())),
                () -> print(suites));
        if (junit != null) {
            UserFiles.write(junit, JUnitReport.of(suites));
        }
        boolean missed = chosen != null
                && suites.stream().allMatch(suite -> suite.cases().isEmpty());
        return missed || suites.stream().anyMatch(Suite::failed) ? Exit.NO : Exit.OK;
    }

    private List<Suite> run(Project project) {
        try (var workbench = new Workbench(terminal.settings());
                Progress progress =
                        terminal.progress("Testing", project.policies().size())) {
            List<Suite> suites = new ArrayList<>(progress.map(project.policies(), id -> run(id, project, workbench)));
            if (!project.strays().isEmpty()) {
                suites.add(new Suite(project.copy().repository(), project.placed(null, project.strays()), List.of()));
            }
            return suites;
        }
    }

    private Suite run(PolicyId id, Project project, Workbench workbench) {
        try {
            PolicyFiles files = project.copy().files(id);
            if (files.byPath().keySet().stream().noneMatch(PolicyFiles::isTest)) {
                var _ = workbench.toolchain().compile(files); // Broken Rego must not pass for want of tests.
            }
            TestReport report = workbench.tests().run(files, chosen == null ? _ -> true : chosen.asPredicate());
            return new Suite(
                    id.toString(),
                    List.of(),
                    report.results().stream()
                            .map(result -> new Suite.Case(
                                    result, project.placed(id, result.test().location())))
                            .toList());
        } catch (CompileException faults) {
            return new Suite(id.toString(), project.placed(id, faults.diagnostics()), List.of());
        }
    }

    private void print(List<Suite> suites) {
        for (Suite suite : suites) {
            String outcome = suite.failed() ? "failed" : "passed";
            terminal.print(
                    Style.state(outcome),
                    "  ",
                    suite.policy(),
                    suite.errors().isEmpty()
                            ? Style.FAINT.of(" (" + Words.count(suite.cases().size(), "test") + ")")
                            : "");
            Faults.print(suite.errors(), terminal);
            suite.cases().forEach(this::print);
        }
        String tally = Words.tally(Stream.concat(
                suites.stream().flatMap(suite -> suite.cases().stream()).map(Suite.Case::outcome),
                suites.stream().filter(suite -> !suite.errors().isEmpty()).map(_ -> "not compiled")));
        terminal.print(tally.isEmpty() ? "No tests were found." : tally);
    }

    private void print(Suite.Case test) {
        if (test.result() instanceof TestReport.Failure failure) {
            terminal.print("  ", test.place(), ": ", test.name(), " ", Style.state("failed"), ": ", failure.cause());
            failure.printed().forEach(line -> terminal.printBlock("    | ", line));
        } else if (verbose) {
            terminal.print(
                    "  ",
                    test.name(),
                    " ",
                    Style.state(test.outcome()),
                    Style.FAINT.of(" (" + Words.duration(test.result().duration()) + ")"));
        }
    }
}
