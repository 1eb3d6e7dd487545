package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.UserFiles;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith import}. */
@Command(
        name = "import",
        description = "Sends a signed bundle to the service, which checks and serves its policy.",
        exitCodeList = {
            "0:The bundle's policy is active",
            "1:It is untrusted, rejected or held, or needs one of the options",
            Exit.USAGE_HELP,
            ServiceCommand.UNAVAILABLE_HELP
        },
        footer = {
            "  regolith import rbac.zip",
            "  regolith import rbac.zip --overwrite --server https://edge.example.com"
        })
public final class ImportCommand extends ServiceCommand {
    @Parameters(paramLabel = "FILE", description = "The bundle, or - for standard input.")
    String file = "";

    @Option(names = "--overwrite", description = "Take the policy over from another source.")
    boolean overwrite;

    @Option(names = "--rollback", description = "Accept a bundle that is older than the last.")
    boolean rollback;

    @Option(names = "--unlock", description = "Let an unlocked bundle clear the policy's lock.")
    boolean unlock;

    ImportCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        byte[] bundle = UserFiles.read(file, terminal);
        Route route = new Route("/v1/policy/import")
                .with("overwrite", overwrite)
                .with("rollback", rollback)
                .with("unlock", unlock);
        Document imported;
        try (Progress _ = terminal.progress("Importing", 0)) {
            imported = Document.of(service.call("POST", route, bundle));
        }
        String policy = Stream.of("repository", "group", "name", "version")
                .map(imported::text)
                .collect(Collectors.joining("/"));
        show(
                imported.value(),
                () -> terminal.print("Imported ", policy, imported.isTrue("locked") ? ", which is locked" : ""));
        return Exit.OK;
    }
}
