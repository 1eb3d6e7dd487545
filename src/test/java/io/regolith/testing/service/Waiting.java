package io.regolith.testing.service;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;

/** Waits for what a service does in the background. */
public final class Waiting {
    private Waiting() {}

    /** The limit is for a machine under load, and says nothing of how quick the service is. */
    public static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofMinutes(1)).untilAsserted(assertion);
    }
}
