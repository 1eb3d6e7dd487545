package io.regolith.http;

import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Snapshot;
import io.regolith.decision.Answer;
import io.regolith.decision.Decider;
import io.regolith.decision.Decision;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.decision.log.Requester;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * As {@link Decisions}, for many queries in one request. They are decided in order and on one state of the policy, and
 * each is a decision of its own in the log.
 */
@Singleton
public final class Batches {
    /** Inputs can share a large default, which the log then writes once for each of them. */
    private static final int MAX_WEIGHT_IN_BODIES = 16;

    private static final Refusal OUT_OF_TIME = new Refusal(
            Refusal.Reason.BUSY, "the batch ran out of time; send fewer items or raise " + HttpSettings.BATCH_TIMEOUT);

    private final Decider decider;
    private final LiveSnapshot snapshot;
    private final Failures failures;
    private final int maxSize;
    private final long maxWeight;
    private final Duration timeout;

    Batches(Decider decider, LiveSnapshot snapshot, Failures failures, Settings settings) {
        this.decider = decider;
        this.snapshot = snapshot;
        this.failures = failures;
        this.maxSize = settings.get(HttpSettings.MAX_BATCH_SIZE);
        this.maxWeight =
                MAX_WEIGHT_IN_BODIES * settings.get(HttpSettings.MAX_BODY_SIZE).bytes();
        this.timeout = settings.get(HttpSettings.BATCH_TIMEOUT);
    }

    /**
     * What one request asks of a policy.
     *
     * @param endsWith accepts an answer after which no further query is decided; null to decide them all
     */
    public record Batch(
            Requester requester,
            PolicyId policy,
            List<Query> queries,
            @Nullable Predicate<Answer> endsWith) {}

    /** Throws a {@link Problem} with status 413 for too many items. Ask before making queries of them. */
    public void requireSize(int items) {
        if (items > maxSize) {
            throw tooLarge("the batch has %d items, but may have %d; split it or raise %s"
                    .formatted(items, maxSize, HttpSettings.MAX_BATCH_SIZE));
        }
    }

    /** As {@link #requireSize}, for the {@linkplain RegoValue#weight weight} of all inputs together. */
    public void requireWeight(long weight) {
        if (weight > maxWeight) {
            throw tooLarge(
                    "the inputs of the batch are too large together; split it or raise " + HttpSettings.MAX_BODY_SIZE);
        }
    }

    /**
     * Decides on a virtual thread and answers, with the headers of the first decision.
     *
     * @param translation puts the answers, in the order of their queries, into the door's dialect, or throws a
     *     {@link Problem}
     */
    public void answer(RoutingContext exchange, Batch batch, Function<List<Answer>, Reply> translation) {
        requireSize(batch.queries().size());
        requireWeight(batch.queries().stream().mapToLong(Batches::weight).sum());
        Thread.startVirtualThread(() -> {
            try {
                List<Answer> answers = decide(exchange, batch);
                answers.stream()
                        .filter(Decision.class::isInstance)
                        .findFirst()
                        .ifPresent(first -> Decisions.describe((Decision) first, exchange.response()));
                translation.apply(answers).send(exchange.response());
            } catch (RuntimeException | VirtualMachineError failure) {
                failures.answer(exchange, failure);
            }
        });
    }

    /** Waits for an answer only if the next query depends on it, so that a durable log commits many records at once. */
    private List<Answer> decide(RoutingContext exchange, Batch batch) {
        Snapshot state = snapshot.current();
        long deadline = System.nanoTime() + timeout.toNanos();
        Predicate<Answer> endsWith = batch.endsWith();
        List<CompletableFuture<Answer>> answers = new ArrayList<>();
        for (Query query : batch.queries()) {
            boolean abandoned =
                    System.nanoTime() - deadline > 0 || exchange.response().closed();
            answers.add(
                    abandoned
                            ? CompletableFuture.completedFuture(OUT_OF_TIME)
                            : decider.decide(
                                            Decisions.request(exchange, batch.requester(), batch.policy(), query),
                                            state)
                                    .toCompletableFuture());
            if (endsWith != null && endsWith.test(answers.getLast().join())) {
                break;
            }
        }
        return answers.stream().map(CompletableFuture::join).toList();
    }

    private static long weight(Query query) {
        RegoValue input = query.input();
        return input == null ? 0 : input.weight();
    }

    private static Problem tooLarge(String detail) {
        return new Problem(413, "batch_too_large", detail);
    }
}
