package io.regolith.cli.local;

import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.UserFiles;
import io.regolith.decision.replay.RegoLiterals;
import io.regolith.release.ShippedFiles;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.Utf8;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith init}. */
@Command(
        name = "init",
        description = "Writes a small policy with its data and a test, to start from.",
        exitCodeList = {
            "0:The files were written",
            "1:The policy's folder is not empty, and nothing was written",
            Exit.USAGE_HELP
        },
        footer = {"  regolith init rules", "  regolith init rules --policy billing/refunds/1.0"})
public final class InitCommand extends JsonCommand {
    private static final List<String> FILES = List.of(PolicyFiles.POLICY, "policy_test.rego", PolicyFiles.DATA);
    private static final String TEMPLATE_PACKAGE = "example.access";

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "The top of the source. Default: this folder")
    Path folder = Path.of(".");

    @Option(
            names = {"-p", "--policy"},
            paramLabel = "GROUP/NAME[/VERSION]",
            description = "Default: ${DEFAULT-VALUE}")
    String name = "example/access/1.0";

    InitCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        PolicyId id = policyId();
        Path target = folder.resolve(id.group())
                .resolve(id.name())
                .resolve(id.version())
                .normalize();
        if (target.toFile().list() instanceof String[] present && present.length > 0) {
            throw new CommandFailure(Exit.NO, target + " is not empty; name another policy with --policy");
        }
        String reference = RegoLiterals.reference(id.packagePath()).substring("data.".length());
        ShippedFiles.read(InitCommand.class, "template", FILES)
                .forEach((file, template) -> UserFiles.write(
                        target.resolve(file), Utf8.encode(template.text().replace(TEMPLATE_PACKAGE, reference))));

        List<String> written =
                FILES.stream().map(file -> target.resolve(file).toString()).toList();
        show(RegoObject.of("files", RegoArray.ofStrings(written)), () -> {
            written.forEach(file -> terminal.print(Style.GOOD.of("wrote"), " ", file));
            terminal.print();
            terminal.print("Try:");
            terminal.print("  regolith test ", folder);
            terminal.print("  regolith eval ", target, " --input '{\"user\": \"alice\", \"action\": \"write\"}'");
            terminal.print("  regolith serve ", folder);
        });
        return Exit.OK;
    }

    /** A package must begin with a plain name, which no keyword is. */
    private PolicyId policyId() {
        String[] parts = name.split("/", -1);
        return Optional.of(parts)
                .filter(_ -> parts.length == 2 || parts.length == 3)
                .flatMap(_ -> PolicyId.ifValid("local", parts[0], parts[1], parts.length == 3 ? parts[2] : "1.0"))
                .filter(id -> RegoLiterals.reference(id.packagePath()).startsWith("data.")
                        && !id.packagePath().contains(""))
                .orElseThrow(() -> CommandFailure.usage(
                        "--policy must be group/name or group/name/version, with a group of letters, digits and _"));
    }
}
