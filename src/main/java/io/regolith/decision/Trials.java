package io.regolith.decision;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Fact;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.catalog.Executable;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.AdHocQuery;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.compile.OpaInterpreter;
import io.regolith.engine.Explanation;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates modules that are not in the catalog, within a decision's limits. A trial stores nothing. */
@Singleton
public final class Trials {
    /** What {@code opa} needs before it has any work. */
    private static final long INTERPRETER_BYTES = 128L << 20;

    /** Its values are larger than ours, and it collects garbage late. */
    private static final int INTERPRETER_OVERHEAD = 8;

    private final Opa opa;
    private final OpaInterpreter interpreter;
    private final Toolchain toolchain;
    private final Workload workload;
    private final Limits limits;

    Trials(Opa opa, Registry functions, Toolchain toolchain, Workload workload, Settings settings) {
        this.opa = opa;
        this.interpreter = new OpaInterpreter(opa, functions);
        this.workload = workload;
        this.toolchain = toolchain;
        this.limits = DecisionSettings.limits(settings);
    }

    /** Whether a trial may call the functions that reach outside the service, such as {@code http.send}. */
    public enum Io {
        REFUSED,
        ALLOWED
    }

    /** What a trial came to, and what it printed and learned from outside on the way. */
    public record Result(
            Explanation explanation, List<String> printed, List<Fact> facts, Duration compiling, Duration evaluating) {}

    /** Blocks while {@code opa} compiles. Beside that, noting each rule costs nothing. */
    public Result run(Map<String, String> modules, RegoObject data, Query query, Io io) throws CompileException {
        return admitted(query.input(), admission -> run(modules, data, query, io, admission));
    }

    /** Blocks while {@code opa} parses. */
    public AdHocQuery parse(String query) throws CompileException {
        return admitted(null, _ -> AdHocQuery.parse(opa, query));
    }

    /**
     * As {@link #run}, with an outcome for {@link AdHocQuery#solutions} to read.
     *
     * @param query its path is {@link AdHocQuery#PATH}
     */
    public Result solve(AdHocQuery adHoc, Map<String, String> modules, RegoObject data, Query query, Io io)
            throws CompileException {
        try {
            return run(adHoc.joining(modules), data, query, io);
        } catch (CompileException faults) {
            throw adHoc.explain(faults);
        }
    }

    /** Has OPA's own interpreter do the work, which counts as a trial. */
    public Opa.Result interpret(OpaInterpreter.Task task) throws CompileException {
        long memoryBytes = INTERPRETER_BYTES
                + INTERPRETER_OVERHEAD * (limits.memoryBytes() + task.data().weight());
        return admitted(task.input(), _ -> interpreter.run(task, limits.deadline(), memoryBytes));
    }

    private interface Work<T> {
        T run(Admission admission) throws CompileException;
    }

    private <T> T admitted(@Nullable RegoValue input, Work<T> work) throws CompileException {
        try (Admission admission = workload.admitTrial(input)) {
            admission.takeTurn(limits.deadline());
            T result = work.run(admission);
            admission.refusal().ifPresent(overload -> {
                throw overload;
            });
            return result;
        }
    }

    private Result run(Map<String, String> modules, RegoObject data, Query query, Io io, Admission admission)
            throws CompileException {
        long start = System.nanoTime();
        Executable executable = toolchain.link(toolchain.compile(modules), data, "data");
        Evaluation evaluation = Evaluation.builder(limits)
                .strict(query.builtinErrors() == Query.BuiltinErrors.STRICT)
                .allowIo(io == Io.ALLOWED)
                .supervisor(admission)
                .build();
        long linked = System.nanoTime();
        Explanation explanation = executable.program().explain(query.path(), query.input(), data, evaluation);
        return new Result(
                explanation,
                evaluation.printed(),
                evaluation.facts(),
                Duration.ofNanos(linked - start),
                Duration.ofNanos(System.nanoTime() - linked));
    }
}
