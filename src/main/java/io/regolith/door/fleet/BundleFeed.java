package io.regolith.door.fleet;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.http.Problem;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Gives an agent a policy's bundle, or holds its request until there is a new one. Each request has a virtual thread. */
@Singleton
final class BundleFeed {
    private static final int MAX_POLLS = 20_000;

    private final LiveSnapshot snapshot;
    private final Revisions revisions;
    private final Archives archives;
    private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    BundleFeed(LiveSnapshot snapshot, Revisions revisions, Archives archives) {
        this.snapshot = snapshot;
        this.revisions = revisions;
        this.archives = archives;
        snapshot.afterEachSwap(() -> waiters.forEach(Waiter::wakeIfChanged));
    }

    /** How a poll ends. */
    sealed interface Delivery {}

    record Unchanged(String tag) implements Delivery {}

    @SuppressWarnings(
            "ArrayRecordComponent") // Nothing compares or changes it, and a copy for each agent would be costly.
    record Changed(String tag, byte[] archive) implements Delivery {}

    /** Complete the result to end the wait, when the agent hangs up. */
    CompletableFuture<Delivery> poll(PolicyId id, Poll poll) {
        if (waiters.size() >= MAX_POLLS) {
            throw Problem.overloaded("this replica is holding " + MAX_POLLS + " polls already; ask another");
        }
        var waiter = new Waiter(id, poll);
        CompletableFuture<Delivery> delivery = CompletableFuture.supplyAsync(waiter::await, Thread::startVirtualThread);
        var _ = delivery.whenComplete((_, _) -> waiter.dismiss());
        return delivery;
    }

    /** A stop waits for the requests under way. */
    void stop(@Observes ShutdownDelayInitiatedEvent event) {
        stopping = true;
        waiters.forEach(Waiter::dismiss);
    }

    /** One request. */
    private final class Waiter {
        private final PolicyId id;
        private final Poll poll;
        private final Semaphore news = new Semaphore(0);
        private volatile @Nullable ServedPolicy seen;
        private volatile boolean dismissed;

        Waiter(PolicyId id, Poll poll) {
            this.id = id;
            this.poll = poll;
        }

        Delivery await() {
            long deadline = System.nanoTime() + poll.patience().toNanos();
            waiters.add(this);
            try {
                Delivery delivery = look();
                while (delivery instanceof Unchanged && sleepUntil(deadline)) {
                    delivery = look();
                }
                return delivery;
            } finally {
                waiters.remove(this);
            }
        }

        @SuppressWarnings("ReferenceEquality") // A snapshot keeps the very objects of the policies that did not change.
        void wakeIfChanged() {
            if (snapshot.current().find(id).orElse(null) != seen) {
                news.release();
            }
        }

        void dismiss() {
            dismissed = true;
            news.release();
        }

        /** False if the wait is over without news. */
        private boolean sleepUntil(long deadline) {
            wakeIfChanged(); // A swap may have come between the look and its note of what it saw.
            try {
                return !stopping && news.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS) && !dismissed;
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                return false;
            }
        }

        private Delivery look() {
            Snapshot current = snapshot.current();
            if (!current.isLoaded() || snapshot.isStale()) {
                throw Problem.unavailable("this replica does not have the current policies; ask another");
            }
            ServedPolicy served = current.find(id).orElse(null);
            seen = served;
            return served == null ? lookUpRetired() : deliver(Edition.of(served), served);
        }

        /** After a 404 an agent would keep its rules for ever, so a retired policy goes out as a locked one does. */
        private Delivery lookUpRetired() {
            ServedPolicy policy = revisions.incumbent(id).orElseThrow(Problem::unknownPolicy);
            return snapshot.current().find(id).isPresent() ? look() : deliver(Edition.lockedOf(policy), policy);
        }

        private Delivery deliver(Edition edition, ServedPolicy policy) {
            String tag = archives.tag(edition, policy);
            return poll.knownTags().contains(tag)
                    ? new Unchanged(tag)
                    : new Changed(tag, archives.archive(edition, policy));
        }
    }
}
