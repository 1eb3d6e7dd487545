package io.regolith.cli;

import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Terminal;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code regolith completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and options in bash and zsh.",
        footer = {
            "  regolith completion > ~/.local/share/bash-completion/completions/regolith",
            "  regolith completion zsh > ~/.regolith.zsh && echo 'source ~/.regolith.zsh' >> ~/.zshrc"
        })
final class CompletionCommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh, which share one script.")
    String shell = "bash";

    private final Terminal terminal;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (!List.of("bash", "zsh").contains(shell)) {
            throw CommandFailure.usage("there is completion for bash and zsh only");
        }
        terminal.printBlock("", AutoComplete.bash("regolith", Main.commandLine(terminal, Commands.ALL)));
    }
}
