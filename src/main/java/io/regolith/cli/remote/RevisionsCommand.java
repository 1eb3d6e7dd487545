package io.regolith.cli.remote;

import io.regolith.cli.local.Faults;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Table;
import io.regolith.cli.terminal.Terminal;
import io.regolith.value.RegoObject;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code regolith revisions}. */
@Command(
        name = "revisions",
        description = "Shows a policy's history, and what a held revision would change.",
        footer = "  regolith revisions rules/access/rbac/1.0")
public final class RevisionsCommand extends PolicyCommand {
    RevisionsCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        List<Document> revisions = revisions(service);
        show(RegoObject.of("revisions", Document.array(revisions)), () -> print(revisions));
        return Exit.OK;
    }

    private void print(List<Document> revisions) {
        var table = new Table("REVISION", "STATE", "RECEIVED", "COMMIT", "AUTHOR", "MESSAGE");
        revisions.forEach(revision -> table.add(
                revision.hash("id"),
                Style.state(revision.text("state")),
                revision.time("receivedAt"),
                revision.hash("commit"),
                revision.text("author"),
                revision.text("message")));
        table.printTo(terminal);
        for (Document revision : revisions) {
            if (revision.text("state").equals("held")) {
                terminal.print();
                terminal.print(revision.hash("id"), " is ", Style.state("held"), ": ", revision.text("holdReason"));
                new Changes(revision.at("report").at("replay")).printTo(terminal);
            }
        }
        Faults.print(
                revisions.stream()
                        .limit(1)
                        .flatMap(newest -> newest.list("errors").stream())
                        .map(Document::asDiagnostic)
                        .toList(),
                terminal);
    }
}
