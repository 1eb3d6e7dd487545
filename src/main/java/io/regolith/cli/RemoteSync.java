package io.regolith.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.api.SyncView;
import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.cli.remote.Route;
import io.regolith.cli.remote.Views;
import io.regolith.cli.terminal.Progress;
import io.regolith.outbound.OutboundResponse;
import java.util.List;

/** One round of {@code regolith sync --server}. */
final class RemoteSync {
    private RemoteSync() {}

    /** Syncs these repositories, or all of the service's if there are none. */
    static void run(RemoteService service, List<String> repositories, SyncPrinter printer) {
        try {
            for (String repository : repositories.isEmpty() ? allRepositories(service) : repositories) {
                sync(service, repository, printer);
            }
        } catch (CallFailed failure) {
            printer.printFailure("sources", String.valueOf(failure.getMessage()));
        }
    }

    private static List<String> allRepositories(RemoteService service) throws CallFailed {
        List<String> repositories = Views.read(service.call("GET", Route.api("sources")), JsonNode.class)
                .path("sources")
                .valueStream()
                .map(source -> source.path("repository").asText())
                .toList();
        if (repositories.isEmpty()) {
            throw new CallFailed("the service has none");
        }
        return repositories;
    }

    private static void sync(RemoteService service, String repository, SyncPrinter printer) {
        try {
            OutboundResponse answer;
            try (Progress _ = printer.progress(repository)) {
                answer = service.call("POST", Route.api("sources").below(repository, "sync"));
            }
            printer.print(Views.read(answer, SyncView.class));
        } catch (CallFailed failure) {
            printer.printFailure(repository, String.valueOf(failure.getMessage()));
        }
    }
}
