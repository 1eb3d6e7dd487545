package io.regolith.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.regolith.cli.git.GitCommand;
import io.regolith.cli.github.GitHubCommand;
import io.regolith.cli.jitsudo.JitsudoCommand;
import io.regolith.compile.Opa;
import io.regolith.database.DatabaseException;
import io.regolith.settings.Build;
import io.regolith.settings.SettingException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. It is plain Picocli: only a command that needs Quarkus or the database starts them. */
@QuarkusMain
@Command(
        name = "regolith",
        description = "Serves Rego policies from Git.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            ServeCommand.class,
            SyncCommand.class,
            TokenCommand.class,
            GitCommand.class,
            GitHubCommand.class,
            JitsudoCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        System.exit(new CommandLine(new Main())
                .setExecutionExceptionHandler(Main::report)
                .execute(arguments));
    }

    /** What the operator can mend gets one line. Anything else is a bug, and keeps its stack trace. */
    private static int report(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof SettingException || failure instanceof DatabaseException) {
            command.getErr().println("regolith: " + failure.getMessage());
            return failure instanceof SettingException ? ExitCode.USAGE : ExitCode.SOFTWARE;
        }
        throw failure;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Regolith " + Build.VERSION + ", for OPA " + Opa.VERSION};
        }
    }
}
