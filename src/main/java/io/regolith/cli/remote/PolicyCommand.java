package io.regolith.cli.remote;

import io.regolith.catalog.PolicyId;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Terminal;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Parameters;

/** A command about one policy of a running service. */
abstract class PolicyCommand extends ServiceCommand {
    @Parameters(
            index = "0",
            paramLabel = "POLICY",
            description = "repository/group/name/version, as 'regolith list' shows it.")
    String name = "";

    PolicyCommand(Terminal terminal) {
        super(terminal);
    }

    final PolicyId policy() {
        String[] parts = name.split("/", -1);
        return Optional.of(parts)
                .filter(_ -> parts.length == 4)
                .flatMap(_ -> PolicyId.ifValid(parts[0], parts[1], parts[2], parts[3]))
                .orElseThrow(() -> CommandFailure.usage(
                        "a policy's name is repository/group/name/version; 'regolith list' shows them"));
    }

    /** Newest first. */
    final List<Document> revisions(RemoteService service) throws CallFailed {
        return service.get(Route.api(policy()).below("revisions")).list("revisions");
    }
}
