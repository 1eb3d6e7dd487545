package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Terminal;
import io.regolith.server.ServerSettings;
import io.regolith.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command that asks a running service. */
@Command(
        exitCodeList = {
            "0:Done",
            "1:The service refused, or does not know what was named",
            Exit.USAGE_HELP,
            ServiceCommand.UNAVAILABLE_HELP
        })
abstract class ServiceCommand extends JsonCommand {
    static final String UNAVAILABLE_HELP = "3:The service cannot be reached, or is unable to answer";

    @Option(
            names = "--server",
            paramLabel = "URL",
            description =
                    "The service, which gets the token in $REGOLITH_TOKEN. Default: $REGOLITH_SERVER, or the one on this machine")
    @Nullable
    String server;

    ServiceCommand(Terminal terminal) {
        super(terminal);
    }

    /** Gives the exit code. */
    abstract int run(RemoteService service) throws CallFailed;

    @Override
    public final Integer call() throws CallFailed {
        Settings settings = terminal.settings();
        try (var service = new RemoteService(server == null ? ServerSettings.serviceUrl(settings) : server, settings)) {
            return run(service);
        }
    }
}
