package io.regolith.cli;

import io.regolith.api.SyncView;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.cli.remote.RemoteService;
import io.regolith.cli.terminal.JsonCommand;
import io.regolith.cli.terminal.Terminal;
import io.regolith.server.Server;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.source.Address;
import io.regolith.source.OperatorSources;
import io.regolith.source.SourceException;
import io.regolith.source.SourceSpec;
import io.regolith.source.Synchronizer;
import io.regolith.source.XfscRepository;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code regolith sync}. */
@Command(
        name = "sync",
        description = "Syncs sources once, straight into the database or by asking a running service.",
        footer = {
            "  regolith sync https://git.example.com/platform/rules.git",
            "  regolith sync --server http://localhost:8081",
            "  regolith sync --server https://regolith.example.com rules --json"
        },
        exitCodeList = {
            "0:Every policy was accepted",
            "1:A policy was rejected, or a source, the service or the database failed",
            "2:An argument or a setting is invalid"
        })
final class SyncCommand extends JsonCommand {
    @Parameters(
            paramLabel = "SOURCE",
            description = "A Git URL or a folder. With --server, a repository of the service; by default all of them.")
    List<String> sources = new ArrayList<>();

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "Ask the service at this URL to sync its sources, as the holder of $REGOLITH_TOKEN.")
    @Nullable
    String server;

    @Option(names = "--move", description = "Sync a repository even if it was last synced from another Git URL.")
    boolean move;

    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    XfscSyncOptions xfsc = new XfscSyncOptions();

    SyncCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        Map<String, String> variables = config.environment(terminal);
        xfsc.applyTo(variables, !sources.isEmpty());
        if (server != null) {
            return askService(server, new Settings(variables));
        }
        XfscDatabase.translate(variables).forEach(notice -> terminal.note("regolith: " + notice));
        return syncDirectly(new Settings(variables));
    }

    private int syncDirectly(Settings settings) {
        List<SourceSpec> specs = OperatorSources.read(sources, settings, XfscRepository.SYNC_PROGRAM);
        if (specs.isEmpty()) {
            throw new SettingException(
                    "nothing to sync; name a SOURCE, a --config file or POLICY_REPO, or ask a --server");
        }
        Optional<Duration> pause = XfscSyncOptions.pause(settings);
        if (json) {
            Server.keepLogOffOutput();
        }
        return Server.sync(
                settings,
                synchronizer -> repeat(pause, printer -> specs.forEach(spec -> sync(spec, synchronizer, printer))));
    }

    private void sync(SourceSpec spec, Synchronizer synchronizer, SyncPrinter printer) {
        try {
            printer.print(SyncView.of(synchronizer.syncOnce(spec, move)));
        } catch (SourceException | CatalogUnavailableException failure) {
            printer.printFailure(spec.repository(), String.valueOf(failure.getMessage()));
        }
    }

    private int askService(String url, Settings settings) {
        if (move || config.file != null || config.opaFile != null) {
            throw new SettingException("--server syncs the service's own sources, so --move and --config do not apply");
        }
        List<String> repositories =
                new ArrayList<>(sources.stream().map(Address::lastSegmentOf).toList());
        XfscRepository.SYNC_PROGRAM.read(settings).ifPresent(spec -> repositories.add(spec.repository()));
        try (var service = new RemoteService(url, settings)) {
            return repeat(XfscSyncOptions.pause(settings), printer -> RemoteSync.run(service, repositories, printer));
        }
    }

    /** Runs one round or, given a pause, rounds until the process is stopped. */
    private int repeat(Optional<Duration> pause, Consumer<SyncPrinter> round) {
        while (true) {
            var printer = new SyncPrinter(terminal, json);
            round.accept(printer);
            printer.endRound();
            if (pause.isEmpty() || !sleep(pause.get())) {
                return printer.sawFailure() ? ExitCode.SOFTWARE : ExitCode.OK;
            }
        }
    }

    private static boolean sleep(Duration pause) {
        try {
            Thread.sleep(pause);
            return true;
        } catch (InterruptedException _) {
            return false;
        }
    }
}
