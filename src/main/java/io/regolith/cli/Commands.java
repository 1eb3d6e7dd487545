package io.regolith.cli;

import io.regolith.cli.demo.DemoCommand;
import io.regolith.cli.git.GitCommand;
import io.regolith.cli.github.GitHubCommand;
import io.regolith.cli.jitsudo.JitsudoCommand;
import io.regolith.cli.local.CheckCommand;
import io.regolith.cli.local.EvalCommand;
import io.regolith.cli.local.InitCommand;
import io.regolith.cli.local.ReplCommand;
import io.regolith.cli.local.TestCommand;
import io.regolith.cli.remote.DecisionsCommand;
import io.regolith.cli.remote.ExplainCommand;
import io.regolith.cli.remote.ExportCommand;
import io.regolith.cli.remote.ImportCommand;
import io.regolith.cli.remote.ListCommand;
import io.regolith.cli.remote.LockCommand;
import io.regolith.cli.remote.ReplayCommand;
import io.regolith.cli.remote.RevisionsCommand;
import io.regolith.cli.remote.RulingCommand;
import io.regolith.cli.remote.StatusCommand;
import java.util.List;
import picocli.CommandLine.Command;

/** The commands of {@code regolith}. */
final class Commands {
    /** In the order of the help. */
    static final List<Class<?>> ALL = List.of(
            ServeCommand.class,
            DemoCommand.class,
            InitCommand.class,
            CheckCommand.class,
            TestCommand.class,
            EvalCommand.class,
            ReplCommand.class,
            ReplayCommand.class,
            SyncCommand.class,
            StatusCommand.class,
            ListCommand.class,
            RevisionsCommand.class,
            RulingCommand.Approve.class,
            RulingCommand.Reject.class,
            RulingCommand.Rollback.class,
            LockCommand.Lock.class,
            LockCommand.Unlock.class,
            ExportCommand.class,
            ImportCommand.class,
            DecisionsCommand.class,
            ExplainCommand.class,
            TokenCommand.class,
            GitCommand.class,
            GitHubCommand.class,
            JitsudoCommand.class,
            CompletionCommand.class,
            HelpCommand.class);

    private Commands() {}

    /** Picocli reads every command that it is given by reflection, which takes longer than most of them run. */
    static List<Class<?>> neededFor(List<String> arguments) {
        return ALL.stream()
                .filter(command -> !arguments.isEmpty()
                        && command.getAnnotation(Command.class).name().equals(arguments.getFirst()))
                .findFirst()
                .<List<Class<?>>>map(List::of)
                .orElse(ALL);
    }
}
