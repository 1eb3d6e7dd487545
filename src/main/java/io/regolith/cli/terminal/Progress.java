package io.regolith.cli.terminal;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Reports on standard error how long work is getting on: in place on a terminal, and as a line now and then in a log. */
public final class Progress implements AutoCloseable {
    private static final Duration ON_TERMINAL = Duration.ofMillis(500);
    private static final Duration IN_LOG = Duration.ofSeconds(10);

    private final Terminal terminal;
    private final String activity;
    private final int total;
    private final long start = System.nanoTime();
    private final AtomicInteger done = new AtomicInteger();

    private int shownLength;
    private boolean closed;

    Progress(Terminal terminal, String activity, int total) {
        this.terminal = terminal;
        this.activity = activity;
        this.total = total;
        Thread.ofPlatform().name("progress").daemon().start(this::report);
    }

    /** Does the work for all the items, on all cores. The results are in the order of the items. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        return items.parallelStream()
                .map(item -> {
                    R result = work.apply(item);
                    step();
                    return result;
                })
                .toList();
    }

    public void step() {
        done.incrementAndGet();
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        if (shownLength > 0) {
            overwrite(" ".repeat(shownLength) + "\r");
        }
    }

    private synchronized void report() {
        try {
            while (!closed) {
                wait((terminal.isInteractive() ? ON_TERMINAL : IN_LOG).toMillis());
                if (!closed) {
                    show();
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void show() {
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        String line = activity + (total > 0 ? ": " + done + " of " + total : "") + " (" + seconds + " s)";
        if (terminal.isInteractive()) {
            shownLength = line.length();
            overwrite(line);
        } else {
            terminal.err().println(line);
        }
    }

    private void overwrite(String line) {
        terminal.err().print("\r" + line);
        terminal.err().flush();
    }
}
