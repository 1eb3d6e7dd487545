package io.regolith.decision;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.quarkus.arc.All;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Supervisor;
import io.regolith.catalog.CatalogSettings;
import io.regolith.catalog.Executable;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.decision.Refusal.Reason;
import io.regolith.decision.log.DecisionLog;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.Part;
import io.regolith.decision.replay.Shadows;
import io.regolith.engine.Outcome;
import io.regolith.settings.Settings;
import io.vertx.core.Context;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The decision path of every door. It reads only the snapshot: no SQL, no lock, no compiler. */
@Singleton
public final class Decider {
    /** Hundreds of times what a usual decision takes, and short enough for the loop's other connections to wait. */
    private static final Duration EVENT_LOOP_DEADLINE = Duration.ofMillis(2);

    private static final Refusal UNRECORDED =
            new Refusal(Reason.UNAVAILABLE, "the decision cannot be recorded in the decision log; try again later");

    private static final Refusal STALE = new Refusal(
            Reason.UNAVAILABLE,
            "this replica has been cut off from the database for longer than " + CatalogSettings.MAX_STALENESS);

    private final LiveSnapshot snapshot;
    private final DecisionLog log;
    private final Shadows shadows;
    private final Procedures procedures;
    private final List<DecisionObserver> observers;
    private final Workload workload;
    private final Overruns overruns = new Overruns(System::nanoTime);
    private final Limits limits;
    private final Limits eventLoopLimits;

    Decider(
            LiveSnapshot snapshot,
            DecisionLog log,
            Shadows shadows,
            Procedures procedures,
            @All List<DecisionObserver> observers,
            Workload workload,
            MemoryPool memory,
            Settings settings) {
        this.observers = observers;
        this.log = log;
        this.shadows = shadows;
        this.procedures = procedures;
        this.snapshot = snapshot;
        this.limits = DecisionSettings.limits(settings);
        this.workload = workload;
        // The event loops claim nothing from the pool, and there are few of them.
        long eventLoopBytes = Math.clamp(memory.capacity() / 16, 1, limits.memoryBytes());
        this.eventLoopLimits = new Limits(EVENT_LOOP_DEADLINE, eventLoopBytes, limits.depth());
    }

    /**
     * May be called on any thread, and never blocks an event loop for long. The stage is usually complete on return;
     * otherwise a virtual thread or the calling event loop completes it.
     */
    public CompletionStage<Answer> decide(DecisionRequest request) {
        return decide(request, snapshot.current());
    }

    /** As {@link #decide(DecisionRequest)}, for several requests that must all see one state. */
    public CompletionStage<Answer> decide(DecisionRequest request, Snapshot state) {
        long start = System.nanoTime();
        return answer(request, state).thenApply(answer -> {
            long nanos = System.nanoTime() - start;
            for (DecisionObserver observer : observers) {
                observer.answered(request, answer, nanos);
            }
            return answer;
        });
    }

    /** Why this replica can serve nothing of a snapshot; null if it can. */
    public @Nullable Refusal refusalOfAll(Snapshot current) {
        if (!current.isLoaded()) {
            return new Refusal(Reason.UNAVAILABLE, "the policies are still being loaded");
        }
        return snapshot.isStale() ? STALE : null;
    }

    /** Why a policy must not run; null if the snapshot has it, with an {@link Executable} body. */
    public @Nullable Refusal refusalOf(PolicyId id, Snapshot current) {
        return refusalOf(id, current.find(id).orElse(null), current);
    }

    private @Nullable Refusal refusalOf(PolicyId id, @Nullable ServedPolicy policy, Snapshot current) {
        if (refusalOfAll(current) instanceof Refusal refusal) {
            return refusal;
        }
        if (policy == null) {
            return new Refusal(Reason.UNKNOWN_POLICY, "there is no active policy " + id);
        }
        if (policy.locked()) {
            return new Refusal(Reason.LOCKED, "the policy " + id + " is locked");
        }
        return policy.body() instanceof ServedPolicy.Unusable(String reason)
                ? new Refusal(Reason.UNAVAILABLE, reason)
                : null;
    }

    private CompletionStage<Answer> answer(DecisionRequest request, Snapshot current) {
        ServedPolicy policy = current.find(request.policy()).orElse(null);
        if (refusalOf(request.policy(), policy, current) instanceof Refusal refusal) {
            return completedFuture(refusal);
        }
        return log.admits()
                ? evaluate(request, Objects.requireNonNull(policy), (Executable) policy.body())
                : completedFuture(UNRECORDED);
    }

    /**
     * Leaving the event loop costs more than most decisions do, so one that cannot block is first tried in place. It has no
     * effects, and can simply start again if it overruns.
     */
    private CompletionStage<Answer> evaluate(DecisionRequest request, ServedPolicy policy, Executable executable) {
        if (!Context.isOnEventLoopThread()
                || executable.program().mayBlock()
                || !overruns.allowsEventLoop(policy.id())) {
            return evaluateAside(request, policy, executable, _ -> {});
        }
        Run run = run(request, policy, executable, eventLoopLimits, null);
        if (!run.overran()) {
            return conclude(request, policy, run);
        }
        overruns.add(policy.id());
        return evaluateAside(request, policy, executable, again -> {
            if (again.duration().compareTo(EVENT_LOOP_DEADLINE.dividedBy(2)) < 0) {
                overruns.forgive(policy.id());
            }
        });
    }

    private CompletionStage<Answer> evaluateAside(
            DecisionRequest request, ServedPolicy policy, Executable executable, Consumer<Run> afterRun) {
        Admission admission;
        try {
            admission = workload.admitDecision(policy.id(), request.query().input());
        } catch (OverloadException full) {
            return completedFuture(full.asRefusal());
        }
        if (!Context.isOnEventLoopThread()) {
            return evaluateAdmitted(request, policy, executable, admission, afterRun);
        }
        return CompletableFuture.supplyAsync(
                        () -> evaluateAdmitted(request, policy, executable, admission, afterRun),
                        Thread::startVirtualThread)
                .thenCompose(Function.identity());
    }

    private CompletionStage<Answer> evaluateAdmitted(
            DecisionRequest request,
            ServedPolicy policy,
            Executable executable,
            Admission admission,
            Consumer<Run> afterRun) {
        try (admission) {
            Run run = run(request, policy, executable, limits, admission);
            afterRun.accept(run);
            Answer refusal =
                    admission.refusal().map(OverloadException::asRefusal).orElse(null);
            if (refusal == null) {
                return conclude(request, policy, run);
            }
            // What a policy may have done outside stays on record, though its caller is told to try again.
            return executable.program().performsIo()
                    ? conclude(request, policy, run).thenApply(_ -> refusal)
                    : completedFuture(refusal);
        }
    }

    private record Run(Evaluation evaluation, Outcome outcome, List<Part> parts, Duration duration) {
        boolean overran() {
            return outcome instanceof Outcome.Failed failed
                    && (failed.code() == ErrorCode.DEADLINE || failed.code() == ErrorCode.MEMORY);
        }
    }

    private Run run(
            DecisionRequest request,
            ServedPolicy policy,
            Executable executable,
            Limits limits,
            @Nullable Supervisor supervisor) {
        long start = System.nanoTime();
        Query query = request.query();
        Evaluation evaluation = Evaluation.builder(limits)
                .strict(query.builtinErrors() == Query.BuiltinErrors.STRICT)
                .headers(request.headers())
                .principal(policy.principal())
                .supervisor(supervisor)
                .allowIo(executable.program().performsIo())
                .build();
        if (procedures.of(request.requester(), policy.id()) instanceof Procedure procedure) {
            var parts = new Parts(executable, evaluation);
            Outcome outcome = parts.run(procedure, query, policy.files());
            return new Run(evaluation, outcome, parts.evaluated(), Duration.ofNanos(System.nanoTime() - start));
        }
        Outcome outcome = executable.program().evaluate(query.path(), query.input(), executable.data(), evaluation);
        return new Run(evaluation, outcome, List.of(), Duration.ofNanos(System.nanoTime() - start));
    }

    /** Every decision passes through here exactly once. */
    private CompletionStage<Answer> conclude(DecisionRequest request, ServedPolicy policy, Run run) {
        DecisionRecord record = toRecord(request, policy, run);
        var decision = new Decision(
                record.id(),
                request,
                record.revision(),
                record.dataVersion(),
                run.outcome(),
                () -> log.mask(record, policy.files(), policy.files()).outcome());
        PrintLog.write(decision, run.evaluation().printed());
        shadows.offer(policy, record);
        return log.record(record, policy.files(), request.sampling())
                .thenApply(mayAnswer -> mayAnswer ? decision : UNRECORDED);
    }

    private static DecisionRecord toRecord(DecisionRequest request, ServedPolicy policy, Run run) {
        Query query = request.query();
        return new DecisionRecord(
                Ids.timeOrdered(),
                request.requester(),
                request.policy(),
                policy.revision(),
                policy.liveData().version(),
                query.path(),
                query.builtinErrors() == Query.BuiltinErrors.STRICT,
                query.input(),
                run.outcome(),
                run.parts(),
                run.evaluation().facts(),
                run.duration(),
                List.of());
    }
}
