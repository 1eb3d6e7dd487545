package io.regolith.cli.jitsudo;

import io.regolith.access.AccessSettings;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.cli.terminal.Terminal;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import io.regolith.value.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;

/** {@code regolith jitsudo}, and the flags that all its commands take. */
@Command(
        name = "jitsudo",
        description = "Manages the policies of the jitsudo door, as the jitsudo command does.",
        footer = {
            "  regolith jitsudo policy list --output json",
            "  regolith jitsudo policy apply --file sre.rego --type approval"
        },
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        exitCodeList = {"0:Done", "1:It failed, or an argument is invalid"},
        exitCodeOnInvalidInput = ExitCode.SOFTWARE,
        subcommands = {PolicyCommand.class, JitsudoCommand.Server.class})
public final class JitsudoCommand {
    private static final String DEFAULT_SERVER = "127.0.0.1:8081";
    private static final YamlReader YAML = new YamlReader(16, 1 << 20);

    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "A URL or host:port. Default: $JITSUDO_SERVER, then the config file, then " + DEFAULT_SERVER)
    @Nullable
    String server;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            scope = ScopeType.INHERIT,
            description = "Default: $REGOLITH_TOKEN, which others cannot read.")
    @Nullable
    String token;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "YAML with the key server. Default: ~/.jitsudo/config.yaml")
    @Nullable
    Path config;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FORMAT",
            scope = ScopeType.INHERIT,
            description = "For list and get: table, json or yaml.")
    String output = "table";

    @Option(
            names = {"-q", "--quiet"},
            scope = ScopeType.INHERIT,
            description = "Accepted for scripts. As in jitsudo, it changes nothing here.")
    boolean quiet;

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show each request on standard error.")
    boolean debug;

    private final Terminal terminal;

    JitsudoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** What one command does, and the text that it prints. */
    interface Action {
        String on(Client client) throws CallFailed;
    }

    /** Prints the action's text or its failure, and gives the exit code. */
    int run(String actionName, Action action) {
        Map<String, String> variables = new HashMap<>(terminal.variables());
        if (token != null) {
            variables.put(AccessSettings.CLIENT_TOKEN.name(), token);
        }
        try (var service = new RemoteService(url(), new Settings(variables))) {
            Consumer<String> trace = debug ? terminal::note : _ -> {};
            print(action.on(new Client(service, trace)));
            return ExitCode.OK;
        } catch (CallFailed | SettingException failure) {
            return fail(actionName, String.valueOf(failure.getMessage()));
        }
    }

    int fail(String actionName, String cause) {
        ("Error: " + actionName + ": " + cause).lines().forEach(terminal::note);
        return ExitCode.SOFTWARE;
    }

    /** A pipe gets the stored text as it is, since a script may save it. */
    private void print(String text) {
        if (terminal.isInteractive()) {
            terminal.printBlock("", text);
        } else {
            terminal.out().print(text + "\n");
            terminal.out().flush();
        }
    }

    private String url() {
        String address = Optional.ofNullable(server)
                .or(() -> Optional.ofNullable(terminal.variables().get("JITSUDO_SERVER")))
                .filter(given -> !given.isBlank())
                .or(this::configuredServer)
                .orElse(DEFAULT_SERVER);
        return address.contains("://") ? address : "http://" + address;
    }

    private Optional<String> configuredServer() {
        String home = Objects.requireNonNullElse(terminal.variables().get("HOME"), System.getProperty("user.home"));
        Path file = config != null ? config : Path.of(home, ".jitsudo", "config.yaml");
        if (config == null && !Files.exists(file)) {
            return Optional.empty();
        }
        try {
            RegoValue document = YAML.read(SavedText.decode(Files.readAllBytes(file)));
            return document instanceof RegoNull
                    ? Optional.empty()
                    : Fields.of(document).get("server", Format.TEXT);
        } catch (IOException _) {
            throw new SettingException("cannot read " + file);
        } catch (YamlException | SettingException unfit) {
            throw new SettingException(file + ": " + unfit.getMessage());
        }
    }

    /** {@code regolith jitsudo server}. */
    @Command(
            name = "server",
            description = "Asks the service itself.",
            footer = {"  regolith jitsudo server reload-policies"})
    static final class Server {
        @ParentCommand
        @SuppressWarnings("NullAway.Init") // Picocli sets it.
        JitsudoCommand root;

        @Command(
                name = "reload-policies",
                description = "Has the service catch up with the database now.",
                footer = {"  regolith jitsudo server reload-policies"})
        int reloadPolicies() {
            return root.run("reload policies", client -> "Policy engine reloaded. Active policies: " + client.reload());
        }
    }
}
