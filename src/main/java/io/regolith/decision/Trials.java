package io.regolith.decision;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Fact;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Executable;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.engine.Explanation;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Evaluates modules that are not in the catalog, within a decision's limits. A trial stores nothing. */
@Singleton
public final class Trials {
    private final Toolchain toolchain;
    private final Workload workload;
    private final Limits limits;

    Trials(Toolchain toolchain, Workload workload, Settings settings) {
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
        try (Admission admission = workload.admitTrial(query.input())) {
            admission.takeTurn(limits.deadline());
            Result result = run(modules, data, query, io, admission);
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
