package io.regolith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.api.SyncView;
import io.regolith.cli.RemoteService.CallFailed;
import java.net.URLEncoder;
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
        List<String> repositories = service.call("GET", "sources", JsonNode.class)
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
        String segment = URLEncoder.encode(repository, UTF_8).replace("+", "%20");
        try {
            printer.print(service.call("POST", "sources/" + segment + "/sync", SyncView.class));
        } catch (CallFailed failure) {
            printer.printFailure(repository, String.valueOf(failure.getMessage()));
        }
    }
}
