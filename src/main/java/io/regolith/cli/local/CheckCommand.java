package io.regolith.cli.local;

import io.regolith.catalog.DataConfig;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.server.Workbench;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code regolith check}. */
@Command(
        name = "check",
        description = "Judges a folder as a sync would: layout, Rego, data, options and tests.",
        exitCodeList = {
            "0:Every policy would be accepted",
            "1:One would be rejected, a file is misplaced, or there is no policy",
            Exit.USAGE_HELP,
            "3:opa cannot be run"
        },
        footer = {
            "  regolith check rules",
            "  regolith check rules/access/rbac/1.0",
            "  regolith check rules --policy access --json"
        })
public final class CheckCommand extends JsonCommand {
    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A source, or a part of one. Default: this folder")
    Path folder = Path.of(".");

    @Mixin
    FolderOptions options = new FolderOptions();

    CheckCommand(Terminal terminal) {
        super(terminal);
    }

    private record Checked(PolicyId policy, List<Diagnostic> errors, List<Diagnostic> warnings) {
        String outcome() {
            return errors.isEmpty() ? "accepted" : "rejected";
        }

        RegoObject toJson() {
            return RegoObject.builder()
                    .put("policy", policy.toString())
                    .put("outcome", outcome())
                    .put("errors", Faults.toJson(errors))
                    .put("warnings", Faults.toJson(warnings))
                    .build();
        }
    }

    @Override
    public Integer call() {
        Project project = options.open(folder, terminal);
        List<Checked> all;
        try (var workbench = new Workbench(terminal.settings());
                Progress progress =
                        terminal.progress("Checking", project.policies().size())) {
            all = progress.map(project.policies(), id -> check(id, project, workbench));
        }
        List<Diagnostic> strays = project.placed(null, project.strays());
        show(
                RegoObject.builder()
                        .put(
                                "policies",
                                RegoArray.copyOf(
                                        all.stream().map(Checked::toJson).toList()))
                        .put("errors", Faults.toJson(strays))
                        .build(),
                () -> print(all, strays));
        return strays.isEmpty()
                        && all.stream().allMatch(checked -> checked.errors().isEmpty())
                ? Exit.OK
                : Exit.NO;
    }

    private static Checked check(PolicyId id, Project project, Workbench workbench) {
        try {
            PolicyFiles files = project.copy().files(id);
            List<Diagnostic> failedTests =
                    workbench.inspector().inspect(id, files).tests().diagnostics();
            List<Diagnostic> warnings =
                    DataConfig.of(files) instanceof DataConfig.Unusable(Diagnostic fault) ? List.of(fault) : List.of();
            return new Checked(id, project.placed(id, failedTests), project.placed(id, warnings));
        } catch (CompileException faults) {
            return new Checked(id, project.placed(id, faults.diagnostics()), List.of());
        }
    }

    private void print(List<Checked> all, List<Diagnostic> strays) {
        for (Checked checked : all) {
            terminal.print(Style.state(checked.outcome()), "  ", checked.policy());
            Faults.print(checked.errors(), terminal);
            checked.warnings().forEach(warning -> terminal.print("  ", Style.NOTABLE.of("warning: "), warning));
        }
        if (!strays.isEmpty()) {
            terminal.print(Style.BAD.of("in no policy"));
            Faults.print(strays, terminal);
        }
        terminal.print(Words.tally(Stream.concat(
                all.stream().map(Checked::outcome), strays.stream().map(_ -> "misplaced"))));
    }
}
