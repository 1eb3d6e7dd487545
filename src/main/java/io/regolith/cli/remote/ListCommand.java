package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Table;
import io.regolith.cli.terminal.Terminal;
import io.regolith.value.RegoObject;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith list}. */
@Command(
        name = "list",
        description = "Lists the policies with their states.",
        footer = {"  regolith list", "  regolith list access --state held"})
public final class ListCommand extends ServiceCommand {
    @Parameters(arity = "0..1", paramLabel = "TEXT", description = "Only the names that hold this, in any case.")
    String search = "";

    @Option(names = "--state", paramLabel = "STATE", description = "served, locked, held, rejected or retired.")
    String state = "";

    ListCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int run(RemoteService service) throws CallFailed {
        List<Document> policies = service.policies(search, state);
        show(RegoObject.of("policies", Document.array(policies)), () -> print(policies));
        return Exit.OK;
    }

    private void print(List<Document> policies) {
        if (policies.isEmpty()) {
            terminal.note("No policies were found.");
            return;
        }
        var table = new Table("POLICY", "STATE", "ACTIVE", "UPDATED");
        for (Document policy : policies) {
            List<String> states = policy.texts("states");
            Style style = Style.state(states.isEmpty() ? "" : states.getLast()).style();
            table.add(
                    policy.text("policy"),
                    style.of(String.join(",", states)),
                    policy.at("active").hash("id"),
                    policy.time("updatedAt"));
        }
        table.printTo(terminal);
    }
}
