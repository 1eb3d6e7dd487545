package io.regolith.cli.local;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.DataFile;
import io.regolith.cli.terminal.CommandFailure;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.UserFiles;
import io.regolith.compile.CompileException;
import io.regolith.decision.DecisionSettings;
import io.regolith.settings.Settings;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code eval} and {@code repl} give an evaluation. */
final class EvaluationOptions {
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());
    private static final Pattern INLINE = Pattern.compile("\\s*[{\\[\"]");
    private static final Pattern YAML_FILE = Pattern.compile("(?i)\\.ya?ml$");

    @Option(
            names = {"-i", "--input"},
            paramLabel = "FILE|JSON",
            description = "A file of JSON or YAML, - for standard input, or the JSON itself. Default: undefined")
    @Nullable
    String input;

    @Option(
            names = {"-H", "--header"},
            paramLabel = "NAME=VALUE",
            description = "For external.http.header. May be repeated.")
    Map<String, String> headers = new HashMap<>();

    @Option(names = "--strict", description = "In a query, a failing built-in is an error instead of undefined.")
    boolean strict;

    @Option(names = "--io", description = "Allow I/O such as http.send, within $REGOLITH_EGRESS_ALLOW.")
    boolean io;

    @Nullable
    RegoValue input(Terminal terminal) {
        return input == null ? null : read(input, terminal);
    }

    Evaluation.Builder evaluation(Settings settings) {
        Map<String, String> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        inAnyCase.putAll(headers);
        return Evaluation.builder(DecisionSettings.limits(settings))
                .strict(strict)
                .allowIo(io)
                .headers(name -> inAnyCase.getOrDefault(name, ""));
    }

    /** Reads what {@code --input} takes. */
    static RegoValue read(String argument, Terminal terminal) {
        boolean isInline = INLINE.matcher(argument).lookingAt();
        byte[] saved = isInline ? Utf8.encode(argument) : UserFiles.read(argument, terminal);
        try {
            return !isInline && YAML_FILE.matcher(argument).find()
                    ? new DataFile(argument, Content.of(saved)).value()
                    : JSON.read(saved);
        } catch (JsonException | CompileException malformed) {
            throw CommandFailure.usage("cannot read the input: " + malformed.getMessage());
        }
    }
}
