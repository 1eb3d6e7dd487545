package io.regolith.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.settings.Settings;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoValue;
import java.io.Console;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command's streams and variables. Whatever is printed here has its control characters spelled out, so that no
 * policy, input or commit message can move the cursor or pose as a line of its own.
 *
 * @param isInteractive whether a person reads the output as it comes
 */
public record Terminal(
        InputStream in, PrintWriter out, PrintWriter err, Map<String, String> variables, boolean isInteractive) {
    /** Control characters, line separators, and the marks that turn the direction of text. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    @SuppressWarnings("SystemConsoleNull") // Since JDK 25 it is null again where there is no terminal.
    public static Terminal ofProcess() {
        Console console = System.console();
        return new Terminal(
                System.in,
                new PrintWriter(System.out, true, UTF_8),
                new PrintWriter(System.err, true, UTF_8),
                System.getenv(),
                console != null && console.isTerminal());
    }

    public Settings settings() {
        return new Settings(variables);
    }

    public boolean hasColour() {
        return isInteractive
                && variables.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(variables.get("TERM"));
    }

    /** Prints one line of the result. A part is any object, or {@linkplain Style#of text in a style}. */
    public void print(Object... parts) {
        out.println(Stream.of(parts).map(this::render).collect(Collectors.joining()));
    }

    /** Prints text that has lines and tabs of its own, such as Rego. */
    public void printBlock(String indent, String text) {
        text.lines()
                .forEach(line -> out.println(indent
                        + Stream.of(line.split("\t", -1))
                                .map(Terminal::printable)
                                .collect(Collectors.joining("\t"))));
    }

    /** Prints compact JSON on one line. Its meaning stays the same, since the spelling is that of JSON's escapes. */
    public void printJson(RegoValue value) {
        print(JsonWriter.PLAIN.toText(value));
    }

    /** Tells the user something that is no part of the result. */
    public void note(String text) {
        err.println(printable(text));
    }

    /** Shows that work goes on, until it is closed. With a total of 0 there are no steps to count. */
    public Progress progress(String activity, int total) {
        return new Progress(this, printable(activity), total);
    }

    static String printable(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    private String render(Object part) {
        String text = printable(part.toString());
        return part instanceof Style.Styled styled && hasColour()
                ? styled.style().paint(text)
                : text;
    }
}
