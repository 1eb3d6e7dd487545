package io.regolith.cli.local;

import io.regolith.builtin.Evaluation;
import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Terminal;
import io.regolith.server.Workbench;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith eval}. */
@Command(
        name = "eval",
        description = "Evaluates a policy as the service would, or a query about it.",
        customSynopsis = "regolith eval [OPTIONS] [FOLDER] [QUERY]",
        exitCodeList = {
            "0:It was evaluated",
            "1:It does not compile or it failed; with --fail, it is undefined or false",
            Exit.USAGE_HELP,
            "3:opa cannot be run"
        },
        footer = {
            "  regolith eval rules/access/rbac/1.0 --input request.json",
            "  regolith eval rules data.access.rbac.allow --input '{\"user\": \"alice\"}' --fail",
            "  regolith eval rules --policy rbac 'data.users[name].roles'",
            "  regolith eval 'time.weekday(0)'"
        })
public final class EvalCommand extends JsonCommand {
    /** No query that makes sense looks so. */
    private static final Pattern LIKE_PATH = Pattern.compile("(?=.*[A-Za-z])[\\w.~-]*+/[\\w.~/-]*+");

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "A source, or a part of one. Default: this folder, or no policy if there is a query")
    @Nullable
    String first;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERY",
            description = "Rego such as 'allow' or 'data.users[name]'. Default: the policy's answer")
    @Nullable
    String second;

    @Mixin
    FolderOptions options = new FolderOptions();

    @Mixin
    EvaluationOptions evaluation = new EvaluationOptions();

    @Option(names = "--fail", description = "Exit with 1 if the result is undefined or false.")
    boolean fail;

    EvalCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        String folder = Objects.requireNonNullElse(first, ".");
        Answer answer = second == null && !isFolder(folder)
                ? evaluate(Subject.NONE, folder)
                : evaluate(
                        Subject.in(options.open(Path.of(folder), terminal), Objects.requireNonNullElse(second, "")),
                        second);
        show(answer.toJson(), () -> answer.printTo(terminal));
        return answer.errors().isEmpty() && (answer.holds() || !fail) ? Exit.OK : Exit.NO;
    }

    private Answer evaluate(Subject subject, @Nullable String query) {
        RegoValue input = evaluation.input(terminal);
        Settings settings = terminal.settings();
        try (var workbench = new Workbench(settings)) {
            var inquiry = new Inquiry(workbench, subject, Map.of());
            Evaluation.Builder prepared = evaluation.evaluation(settings);
            return query == null ? inquiry.decide(input, prepared) : inquiry.ask(query, Map.of(), input, prepared);
        }
    }

    /** A mistyped folder is to be reported as one, and not as a query with unsafe variables. */
    private static boolean isFolder(String argument) {
        return new File(argument).exists() || LIKE_PATH.matcher(argument).matches();
    }
}
