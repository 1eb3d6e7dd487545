package io.regolith.cli.demo;

import io.regolith.cli.remote.CallFailed;
import io.regolith.cli.remote.RemoteService;
import io.regolith.cli.remote.Route;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Terminal;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import java.time.Duration;
import java.util.Map;

/** Plays the demo's story against its service, says what to try, and keeps the traffic going. */
record Tour(String url, Examples examples, Terminal terminal, boolean json) implements Runnable {
    private static final int FIRST_DECISIONS = 500;
    private static final Duration PAUSE = Duration.ofMillis(500);

    private static final String GUIDE = """
            The demo runs at %1$s/console/ until you press Ctrl-C, which removes all that it made.

            It serves the example policies from %2$s.
            Its traffic is made up, and labelled %4$s.
            A change to %3$s would alter too many decisions, so it is held.
            Review it in the console, or in another terminal:

              export REGOLITH_SERVER=%1$s
              regolith status
              regolith revisions %3$s
              regolith replay %2$s
              regolith approve %3$s
              regolith decisions --follow
              regolith explain ID
              regolith rollback %3$s

            Edit the files in that folder to make further revisions.""";

    @Override
    public void run() {
        try (var service = new RemoteService(url, new Settings(Map.of()))) {
            var traffic = new Traffic(service);
            prepare(service, traffic);
            printGuide();
            keepGoing(traffic);
        } catch (CallFailed failure) {
            terminal.note("regolith: the demo could not be set up: " + failure.getMessage());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void prepare(RemoteService service, Traffic traffic) throws CallFailed, InterruptedException {
        try (Progress _ = terminal.progress("Starting a service with a database of its own", 0)) {
            while (!isReady(service)) {
                Thread.sleep(PAUSE);
            }
        }
        try (Progress progress = terminal.progress("Generating decisions", FIRST_DECISIONS)) {
            for (int sent = 0; sent < FIRST_DECISIONS; sent++) {
                traffic.sendOne();
                progress.step();
            }
            examples.change();
            service.call("POST", Route.api("sources").below(Examples.REPOSITORY, "sync"));
        }
    }

    private static boolean isReady(RemoteService service) {
        try {
            service.call("GET", new Route("/readiness"));
            return true;
        } catch (CallFailed _) {
            return false;
        }
    }

    private void printGuide() {
        String held = Examples.REPOSITORY + "/" + Examples.CHANGING;
        if (json) {
            terminal.printJson(RegoObject.builder()
                    .put("server", url)
                    .put("folder", examples.folder().toString())
                    .put("held", held)
                    .build());
        } else {
            terminal.printBlock("", GUIDE.formatted(url, examples.folder(), held, Traffic.LABEL));
        }
    }

    private static void keepGoing(Traffic traffic) throws InterruptedException {
        try {
            while (true) {
                Thread.sleep(PAUSE);
                traffic.sendOne();
            }
        } catch (CallFailed _) {
            // The service is stopping.
        }
    }
}
