package io.regolith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.cli.terminal.Terminal;
import io.restassured.path.json.JsonPath;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Runs {@code regolith} in this process, and keeps what the last command printed. */
final class Shell {
    private final Map<String, String> variables = new HashMap<>(
            Map.of("OPA_BIN", System.getenv().getOrDefault("OPA_BIN", "opa"), "REGOLITH_EGRESS_ALLOW", "127.0.0.1"));
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private String typed = "";
    private boolean interactive;

    Shell set(String name, String value) {
        variables.put(name, value);
        return this;
    }

    Shell typing(String text) {
        typed = text;
        return this;
    }

    Shell onTerminal() {
        interactive = true;
        return this;
    }

    Terminal terminal() {
        return new Terminal(
                new ByteArrayInputStream(typed.getBytes(UTF_8)),
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                variables,
                interactive);
    }

    int run(Object... arguments) {
        out.getBuffer().setLength(0);
        err.getBuffer().setLength(0);
        return Main.run(terminal(), Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }

    /** Runs a command that must exit with this code, and gives its standard output. */
    String exits(int code, Object... arguments) {
        assertThat(run(arguments)).as(() -> out() + err()).isEqualTo(code);
        return out();
    }

    JsonPath json(int code, Object... arguments) {
        return JsonPath.from(exits(
                code, Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray()));
    }

    String out() {
        return out.toString();
    }

    String err() {
        return err.toString();
    }
}
