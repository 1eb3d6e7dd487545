package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;
import io.regolith.cli.terminal.Terminal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a search of the decision log by asking again and again. Times are the service's, whatever this clock says. */
final class Tail {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** A record can be stored after younger ones, so each search reaches this far behind the newest that was seen. */
    private static final Duration OVERLAP = Duration.ofSeconds(5);

    private static final int MAX_PER_SEARCH = 5 * RemoteService.MAX_PAGE;

    private final RemoteService service;
    private final Route search;
    private final Terminal terminal;

    /** The times of the decisions that a search can find again, by their ids. */
    private final Map<String, Instant> seen = new HashMap<>();

    private Instant from = Instant.EPOCH;
    private boolean inOutage;

    Tail(RemoteService service, Route search, Terminal terminal) {
        this.service = service;
        this.search = search;
        this.terminal = terminal;
    }

    /** Gives the newest decisions and then each new one, oldest first, until nobody reads the output any more. */
    void follow(@Nullable Instant since, int newest, Consumer<Document> reader) throws CallFailed {
        from = Objects.requireNonNullElse(since, from);
        List<Document> first = find(newest);
        if (first.size() == newest) {
            from = timeOf(first.getLast());
        }
        pass(first, reader);
        while (!terminal.out().checkError() && pause()) {
            poll(reader);
        }
    }

    /** A restart of the service does not end the tail. */
    private void poll(Consumer<Document> reader) throws CallFailed {
        try {
            List<Document> found = find(MAX_PER_SEARCH);
            if (found.size() == MAX_PER_SEARCH
                    && found.stream().noneMatch(decision -> seen.containsKey(decision.text("id")))) {
                terminal.note("Decisions come faster than they can be shown, so some are left out.");
            }
            pass(found, reader);
            inOutage = false;
        } catch (CallFailed failure) {
            if (failure.exitCode() != Exit.UNAVAILABLE) {
                throw failure;
            }
            if (!inOutage) {
                terminal.note("Still trying: " + failure.getMessage());
            }
            inOutage = true;
        }
    }

    private List<Document> find(int most) throws CallFailed {
        return service.list(search.with("from", from), "decisions", most);
    }

    private void pass(List<Document> newestFirst, Consumer<Document> reader) {
        for (Document decision : newestFirst.reversed()) {
            Instant time = timeOf(decision);
            if (seen.put(decision.text("id"), time) == null) {
                reader.accept(decision);
            }
            from = Collections.max(List.of(from, time.minus(OVERLAP)));
        }
        // The search goes by the time in an id, which is rounded.
        Instant forgotten = from.minus(OVERLAP);
        seen.values().removeIf(forgotten::isAfter);
    }

    private static Instant timeOf(Document decision) {
        return Instant.parse(decision.text("time"));
    }

    private static boolean pause() {
        try {
            Thread.sleep(PAUSE);
            return true;
        } catch (InterruptedException _) {
            return false;
        }
    }
}
