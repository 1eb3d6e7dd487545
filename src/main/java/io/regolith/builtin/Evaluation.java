package io.regolith.builtin;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a policy, on one thread: its limits, and all that it can see of the world. Time, randomness, headers and
 * I/O pass through here, so that they hold still within the run and are on record after it.
 */
public final class Evaluation {
    private static final Builtin NOW =
            Builtin.of("time.now_ns", 0, call -> call.evaluation().readClock()).withEffect(Effect.OBSERVES);

    private final Budget budget;
    private final boolean strict;
    private final boolean ioAllowed;
    private final UnaryOperator<String> headers;
    private final Clock clock;
    private final @Nullable Principal principal;
    private final boolean replaying;

    private final Map<Question, Fact> facts = new LinkedHashMap<>();
    private final List<String> printed = new ArrayList<>();
    private @Nullable EvaluationException firstFailedCall;

    private Evaluation(Builder builder) {
        this.budget = new Budget(builder.limits, builder.supervisor);
        this.strict = builder.strict;
        this.ioAllowed = builder.ioAllowed;
        this.headers = builder.headers;
        this.clock = builder.clock;
        this.principal = builder.principal;
        this.replaying = builder.recorded != null;
        if (builder.recorded != null) {
            builder.recorded.forEach(fact -> facts.put(new Question(fact.function(), fact.operands()), fact));
        }
    }

    public static Builder builder(Limits limits) {
        return new Builder(limits);
    }

    public Budget budget() {
        return budget;
    }

    /** The time of this evaluation, in nanoseconds since the epoch. */
    public long nowNanos() {
        return ((RegoNumber) Objects.requireNonNull(observe(NOW))).longValue();
    }

    /** A header of the request being decided, or the empty string. Only for a function that is not pure. */
    public String header(String name) {
        return headers.apply(name);
    }

    /** Empty if the policy is not one of the catalog's. */
    public Optional<Principal> principal() {
        return Optional.ofNullable(principal);
    }

    public void print(String line) {
        budget.retain(RegoString.of(line).weight());
        printed.add(line);
    }

    public List<String> printed() {
        return Collections.unmodifiableList(printed);
    }

    /** What this evaluation learned from outside, in the order in which it asked. */
    public List<Fact> facts() {
        return List.copyOf(facts.values());
    }

    /** In a strict evaluation, the first call that failed. Like OPA, the engine runs on to the end before it reports. */
    public Optional<EvaluationException> firstFailedCall() {
        return Optional.ofNullable(firstFailedCall);
    }

    /** Calls a function for the policy. A call that fails is undefined. */
    public @Nullable RegoValue call(Builtin function, RegoValue... operands) {
        try {
            return function.effect() == Effect.PURE || function.effect() == Effect.BLOCKS
                    ? function.body().apply(new Call(this, operands))
                    : observe(function, operands);
        } catch (BuiltinException failure) {
            if (strict && firstFailedCall == null) {
                firstFailedCall = inFunction(function, failure.code(), failure);
            }
            return null;
        } catch (EvaluationException fatal) {
            throw inFunction(function, fatal.code(), fatal);
        }
    }

    private @Nullable RegoValue observe(Builtin function, RegoValue... operands) {
        var question = new Question(function.name(), RegoArray.of(operands));
        Fact known = facts.get(question);
        if (known != null && known.failure() == null) {
            return known.result();
        }
        if (replaying) {
            throw new EvaluationException(ErrorCode.UNRECORDED, "this call has no answer on record");
        }
        if (known != null) {
            // Only a failure that left the evaluation running can be met again, and that one is already noted.
            return null;
        }
        if (function.effect() == Effect.IO && !ioAllowed) {
            throw new EvaluationException(ErrorCode.REFUSED, "this evaluation may not do I/O");
        }
        if (function.effect() == Effect.IO) {
            budget.beginWait();
        }
        try {
            RegoValue result = function.body().apply(new Call(this, operands));
            record(question, result, null);
            return result;
        } catch (BuiltinException | EvaluationException failure) {
            record(question, null, failure.getMessage());
            throw failure;
        }
    }

    private void record(Question question, @Nullable RegoValue result, @Nullable String failure) {
        facts.put(question, new Fact(question.function(), question.operands(), result, failure));
        budget.retain(question.operands().weight() + (result == null ? 0 : result.weight()));
    }

    private RegoValue readClock() {
        Instant now = clock.instant();
        return RegoNumber.of(TimeUnit.SECONDS.toNanos(now.getEpochSecond()) + now.getNano());
    }

    private static EvaluationException inFunction(Builtin function, ErrorCode code, RuntimeException cause) {
        return new EvaluationException(code, function.name() + ": " + cause.getMessage());
    }

    private record Question(String function, RegoArray operands) {}

    /** By default an evaluation is lenient, has no headers and may do no I/O. Its deadline runs from {@link #build}. */
    public static final class Builder {
        private final Limits limits;
        private boolean strict;
        private boolean ioAllowed;
        private UnaryOperator<String> headers = _ -> "";
        private Clock clock = Clock.systemUTC();
        private @Nullable Principal principal;
        private @Nullable List<Fact> recorded;
        private @Nullable Supervisor supervisor;

        private Builder(Limits limits) {
            this.limits = limits;
        }

        /** Whether a failing built-in fails the evaluation, instead of being undefined. */
        public Builder strict(boolean strict) {
            this.strict = strict;
            return this;
        }

        public Builder allowIo(boolean ioAllowed) {
            this.ioAllowed = ioAllowed;
            return this;
        }

        /** Gives a header's value by its name, or the empty string. */
        public Builder headers(UnaryOperator<String> headers) {
            this.headers = headers;
            return this;
        }

        public Builder principal(Principal principal) {
            this.principal = principal;
            return this;
        }

        /** Answers from these facts alone, and never asks the outside. A call that had failed counts as unrecorded. */
        public Builder replaying(List<Fact> recorded) {
            this.recorded = recorded;
            return this;
        }

        /** With none, the evaluation has its limits to itself. */
        public Builder supervisor(@Nullable Supervisor supervisor) {
            this.supervisor = supervisor;
            return this;
        }

        public Builder clock(Clock clock) {
            this.clock = clock;
            return this;
        }

        public Evaluation build() {
            return new Evaluation(this);
        }
    }
}
