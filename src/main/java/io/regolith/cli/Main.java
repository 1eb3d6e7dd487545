package io.regolith.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Terminal;
import io.regolith.compile.Opa;
import io.regolith.compile.OpaException;
import io.regolith.database.DatabaseException;
import io.regolith.settings.Build;
import io.regolith.settings.SettingException;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point. It is plain Picocli: only a command that needs Quarkus or the database starts them. */
@QuarkusMain
@Command(
        name = "regolith",
        description = "Serves Rego policies from Git.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        commandListHeading = "%nCommands:%n",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:Done", "1:It failed, or the answer is no", Exit.USAGE_HELP},
        footerHeading = "%nExamples:%n",
        footer = {
            "  regolith demo",
            "  regolith init rules",
            "  regolith test rules",
            "  regolith serve rules",
            "  regolith help replay"
        })
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        System.exit(run(Terminal.ofProcess(), arguments));
    }

    /** Gives the exit code. */
    public static int run(Terminal terminal, String... arguments) {
        return commandLine(terminal, Commands.neededFor(List.of(arguments))).execute(arguments);
    }

    static CommandLine commandLine(Terminal terminal, List<Class<?>> commands) {
        var root = new CommandLine(new Main(), new Factory(terminal));
        commands.forEach(root::addSubcommand);
        return root.setOut(terminal.out())
                .setErr(terminal.err())
                .setColorScheme(Help.defaultColorScheme(terminal.hasColour() ? Help.Ansi.ON : Help.Ansi.OFF))
                .setExecutionExceptionHandler((failure, _, _) -> report(failure, terminal));
    }

    /** What the user can mend gets one line. Anything else is a bug, and keeps its stack trace. */
    private static int report(Exception failure, Terminal terminal) throws Exception {
        int exitCode =
                switch (failure) {
                    case CommandFailure known -> known.exitCode();
                    case CallFailed call -> call.exitCode();
                    case SettingException _ -> Exit.USAGE;
                    case DatabaseException _ -> Exit.NO;
                    case OpaException _ -> Exit.UNAVAILABLE;
                    default -> throw failure;
                };
        // A line break in a service's answer is not to be trusted.
        String message = "regolith: " + failure.getMessage();
        (failure instanceof CallFailed ? Stream.of(message) : message.lines()).forEach(terminal::note);
        return exitCode;
    }

    /** Hands the terminal to each command whose constructor takes it. */
    private record Factory(Terminal terminal) implements CommandLine.IFactory {
        @Override
        public <K> K create(Class<K> type) throws Exception {
            try {
                Constructor<K> constructor = type.getDeclaredConstructor(Terminal.class);
                constructor.setAccessible(true);
                return constructor.newInstance(terminal);
            } catch (NoSuchMethodException _) {
                return CommandLine.defaultFactory().create(type);
            }
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Regolith " + Build.VERSION + ", for OPA " + Opa.VERSION};
        }
    }
}
