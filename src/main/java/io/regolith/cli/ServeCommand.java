package io.regolith.cli;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Terminal;
import io.regolith.server.Server;
import io.regolith.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code regolith serve}. */
@Command(
        name = "serve",
        description = {
            "Runs the service in the foreground.",
            "Settings are REGOLITH_* environment variables; see docs/settings.md."
        },
        exitCodeList = {"1:The database or the start failed", Exit.USAGE_HELP},
        footer = {
            "  regolith serve rules",
            "  regolith serve https://git.example.com/platform/rules.git",
            "  regolith serve --config sources.yaml"
        })
final class ServeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SOURCE",
            description =
                    "A Git URL, a folder, or the path or URL of an OPA bundle. Its last path segment, less .git or"
                            + " .tar.gz, names the repository.")
    List<String> sources = new ArrayList<>();

    @Mixin
    ConfigOption config = new ConfigOption();

    private final Terminal terminal;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        return Server.run(new Settings(config.environment(terminal)), sources);
    }
}
