package io.regolith.cli;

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
        description = "Runs the service in the foreground.",
        footer = "%nSettings are REGOLITH_* environment variables; see docs/settings.md.")
final class ServeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "SOURCE",
            description =
                    "A Git URL, a folder, or the path or URL of an OPA bundle. Its last path segment, less .git or"
                            + " .tar.gz, names the repository.")
    List<String> sources = new ArrayList<>();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Override
    public Integer call() {
        return Server.run(new Settings(config.environment()), sources);
    }
}
