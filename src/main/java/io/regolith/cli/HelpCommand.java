package io.regolith.cli;

import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code regolith help}. Picocli's own reaches only one level down. */
@Command(
        name = "help",
        description = "Shows the help of a command.",
        footer = {"  regolith help replay", "  regolith help token create"})
final class HelpCommand implements Runnable {
    @Parameters(paramLabel = "COMMAND", description = "Default: the list of all")
    List<String> names = new ArrayList<>();

    private final Terminal terminal;

    HelpCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        CommandLine command = Main.commandLine(terminal, Commands.neededFor(names));
        for (String name : names) {
            command = command.getSubcommands().get(name);
            if (command == null) {
                throw CommandFailure.usage("there is no command " + String.join(" ", names));
            }
        }
        command.usage(terminal.out());
    }
}
