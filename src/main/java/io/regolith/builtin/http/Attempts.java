package io.regolith.builtin.http;

import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.http.Network.Request;
import io.regolith.builtin.http.Network.Response;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Sends one call's request, again after a network error if it asks for that, and all within the decision's deadline. */
record Attempts(Network network, HttpConfig config, Options options, Budget budget) {
    // OPA's back-off: none before the first retry, then growing from 160 ms, give or take a fifth.
    private static final double BASE_DELAY_MILLIS = 100;
    private static final double MAX_DELAY_MILLIS = 60_000;
    private static final double GROWTH = 1.6;
    private static final double JITTER = 0.2;

    Response send(Map<String, String> extraHeaders) throws NetworkException {
        Duration timeout = options.timeout(config.defaultTimeout());
        Request request = Requests.withHeaders(Requests.from(options, config), extraHeaders);
        long retries = options.retries();
        for (long attempt = 0; ; attempt++) {
            budget.checkDeadline();
            try {
                return network.send(request, withinDeadline(timeout), config.maxResponseBytes());
            } catch (NetworkException failure) {
                // The request's own timeout is the policy's to handle. The decision's deadline is not.
                checkNotEnded();
                if (attempt == retries || failure.kind() == NetworkException.Kind.INCOMPLETE_BODY) {
                    throw failure;
                }
                backOff(attempt);
            }
        }
    }

    private void backOff(long attempt) {
        if (attempt == 0) {
            return;
        }
        double millis = Math.min(BASE_DELAY_MILLIS * Math.pow(GROWTH, (double) attempt), MAX_DELAY_MILLIS)
                * ThreadLocalRandom.current().nextDouble(1 - JITTER, 1 + JITTER);
        try {
            Thread.sleep(withinDeadline(Duration.ofMillis((long) millis)));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        checkNotEnded();
    }

    private void checkNotEnded() {
        budget.checkDeadline();
        if (Thread.currentThread().isInterrupted()) {
            throw new EvaluationException(ErrorCode.INTERNAL, "the evaluation was interrupted");
        }
    }

    private Duration withinDeadline(Duration wanted) {
        Duration remaining = budget.remainingTime();
        return wanted.isPositive() && wanted.compareTo(remaining) < 0 ? wanted : remaining;
    }
}
