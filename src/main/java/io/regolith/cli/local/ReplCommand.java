package io.regolith.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Terminal;
import io.regolith.compile.Opa;
import io.regolith.compile.Snippet;
import io.regolith.server.Workbench;
import io.regolith.settings.Build;
import io.regolith.settings.Settings;
import io.regolith.value.SavedText;
import io.regolith.value.Utf8;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code regolith repl}. */
@Command(
        name = "repl",
        description = "Evaluates Rego as you type it, alone or about a policy.",
        exitCodeList = {
            "0:The session ended",
            "1:The policy does not compile, or a line from a pipe failed",
            Exit.USAGE_HELP,
            "3:opa cannot be run"
        },
        footer = {"  regolith repl", "  regolith repl rules/access/rbac/1.0 --input request.json"})
public final class ReplCommand extends JsonCommand {
    private static final String HELP = """
            allow, data.users[name]   A query
            limit := 3                A rule, which later lines can use. So are f(x) := ... and p if ...
            import data.users         An import
            input := {"user": "bob"}  Sets the input
            :input FILE               Reads the input from a file
            :show                     Shows your rules and imports
            :unset NAME               Forgets a rule, an import or the input
            :reload                   Reads the folder again
            :exit                     Ends the session, as Ctrl-D does
            An open bracket goes on in the next line, and an empty line ends it.""";

    private static final Set<String> ENDINGS = Set.of(":exit", ":quit", "exit", "quit");

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A source, or a part of one. Default: no policy")
    @Nullable
    Path folder;

    @Mixin
    FolderOptions options = new FolderOptions();

    @Mixin
    EvaluationOptions evaluation = new EvaluationOptions();

    ReplCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = terminal.settings();
        try (var workbench = new Workbench(settings)) {
            var session = new ReplSession(workbench, Subject.NONE, () -> evaluation.evaluation(settings));
            session.setInput(evaluation.input(terminal));
            if (folder != null && !report(session.load(subject()))) {
                return Exit.NO;
            }
            if (terminal.isInteractive()) {
                terminal.print(
                        "Regolith ", Build.VERSION, ", with the Rego of OPA ", Opa.VERSION, ". Type :help for help.");
            }
            return converse(session) || terminal.isInteractive() ? Exit.OK : Exit.NO;
        }
    }

    /** Whether every entry succeeded. */
    private boolean converse(ReplSession session) throws IOException {
        var lines = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8));
        boolean succeeded = true;
        for (String entry = readEntry(lines); entry != null && !ENDINGS.contains(entry); entry = readEntry(lines)) {
            try {
                succeeded &= new Snippet(entry).isEmpty() || report(execute(entry, session));
            } catch (CommandFailure failure) {
                terminal.note(String.valueOf(failure.getMessage()));
                succeeded = false;
            }
        }
        return succeeded;
    }

    private Optional<Answer> execute(String entry, ReplSession session) {
        String[] words = entry.split("\\s+", 2);
        String argument = words.length > 1 ? words[1] : "";
        switch (entry.equals("help") ? ":help" : words[0]) {
            case ":help" -> terminal.printBlock("", HELP);
            case ":show" -> terminal.printBlock("", session.source());
            case ":input" -> session.setInput(EvaluationOptions.read(argument, terminal));
            case ":unset" -> {
                return session.unset(argument);
            }
            case ":reload" -> {
                return session.load(subject());
            }
            default -> {
                if (entry.startsWith(":")) {
                    throw CommandFailure.usage("there is no command " + words[0] + "; see :help");
                }
                return session.enter(entry);
            }
        }
        return Optional.empty();
    }

    private Subject subject() {
        return folder == null ? Subject.NONE : Subject.in(options.open(folder, terminal), "");
    }

    /** False if the answer has errors. */
    private boolean report(Optional<Answer> outcome) {
        outcome.ifPresent(answer -> show(answer.toJson(), () -> answer.printTo(terminal)));
        return outcome.map(answer -> answer.errors().isEmpty()).orElse(true);
    }

    /** Null at the end of the input. Only a person needs a way out of an open bracket. */
    private @Nullable String readEntry(BufferedReader lines) throws IOException {
        String entry = readLine(lines, "> ");
        while (entry != null && new Snippet(entry).isUnfinished()) {
            String more = readLine(lines, "| ");
            if (more == null || (more.isBlank() && terminal.isInteractive())) {
                break;
            }
            entry += "\n" + more;
        }
        return entry == null ? null : SavedText.decode(Utf8.encode(entry)).strip();
    }

    private @Nullable String readLine(BufferedReader lines, String prompt) throws IOException {
        if (terminal.isInteractive()) {
            terminal.out().print(prompt);
            terminal.out().flush();
        }
        return lines.readLine();
    }
}
