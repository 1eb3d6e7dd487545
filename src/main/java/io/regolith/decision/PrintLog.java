package io.regolith.decision;

import io.regolith.catalog.LogText;
import java.util.List;
import org.jboss.logging.Logger;

/** Writes what a policy passed to {@code print} and {@code trace} to the service's log. */
final class PrintLog {
    private static final Logger LOG = Logger.getLogger(PrintLog.class);

    /** A print inside a loop must not flood the log. */
    private static final int MAX_LINES = 100;

    private PrintLog() {}

    static void write(Decision decision, List<String> lines) {
        for (int index = 0; index < Math.min(lines.size(), MAX_LINES); index++) {
            log(decision, ": " + LogText.of(lines.get(index)));
        }
        if (lines.size() > MAX_LINES) {
            log(decision, " %d more lines, past the limit of %d".formatted(lines.size() - MAX_LINES, MAX_LINES));
        }
    }

    private static void log(Decision decision, String rest) {
        LOG.infof(
                "In decision %s, %s printed%s",
                decision.id(), decision.request().policy(), rest);
    }
}
