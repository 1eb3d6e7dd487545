package io.regolith.extension;

import io.regolith.catalog.LogText;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** Logs when a service stops answering and when it answers again, rather than once for each request in between. */
final class Outage {
    private static final Logger LOG = Logger.getLogger(Outage.class);

    private final String service;
    private final AtomicBoolean ongoing = new AtomicBoolean();

    Outage(String service) {
        this.service = service;
    }

    /** Takes the cause for the log, and returns the failure for the caller, which does not tell it. */
    SiblingException begin(String cause) {
        if (ongoing.compareAndSet(false, true)) {
            LOG.warnf("The %s is unavailable: %s", service, LogText.of(cause));
        }
        return new SiblingException(SiblingException.Reason.UNAVAILABLE, "the " + service + " is unavailable");
    }

    void end() {
        if (ongoing.compareAndSet(true, false)) {
            LOG.infof("The %s is available again", service);
        }
    }
}
