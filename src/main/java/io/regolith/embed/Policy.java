package io.regolith.embed;

import io.regolith.builtin.Evaluation;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.engine.Outcome;
import io.regolith.engine.Program;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rules and their data, ready to evaluate. Immutable: any number of threads share one, without locks.
 *
 * <p>There is no {@code boolean allows(input)}, on purpose: it would make a timeout look like a denial, and its
 * negation would make one look like consent.
 */
public final class Policy {
    private final PolicyEngine engine;
    private final Program program;
    private final RegoObject data;

    private Policy(PolicyEngine engine, Program program, RegoObject data) {
        this.engine = engine;
        this.program = program;
        this.data = data;
    }

    static Policy of(PolicyEngine engine, Program program, RegoObject data) throws CompileException {
        List<Diagnostic> collisions = program.checkData(data);
        if (!collisions.isEmpty()) {
            throw new CompileException(collisions);
        }
        return new Policy(engine, program, data);
    }

    /**
     * The same rules with other data. Nothing is linked or copied, and this policy stays as it is.
     *
     * @throws CompileException if the data has a value where a rule is
     */
    public Policy withData(RegoObject newData) throws CompileException {
        return of(engine, program, newData);
    }

    /**
     * Evaluates a rule, a package or a place inside a value, on the calling thread.
     *
     * @param path as in OPA's Data API: {@code "shop/allow"} for {@code data.shop.allow}
     * @param input null if there is none
     * @throws IllegalArgumentException if the path is written as Rego, which would only ever be undefined
     */
    public Outcome evaluate(String path, @Nullable RegoValue input) {
        if (path.startsWith("data.")) {
            throw new IllegalArgumentException("write the path %s as %s"
                    .formatted(path, path.substring("data.".length()).replace('.', '/')));
        }
        List<String> segments = new ArrayList<>(List.of(path.split("/", -1)));
        segments.removeIf(String::isEmpty);
        return evaluate(segments, input);
    }

    /** As {@link #evaluate(String, RegoValue)}, for segments that may hold any text. */
    public Outcome evaluate(List<String> path, @Nullable RegoValue input) {
        Evaluation evaluation = engine.newEvaluation();
        Outcome outcome = program.evaluate(path, input, data, evaluation);
        evaluation.printed().forEach(engine.printer());
        return outcome;
    }
}
