package io.regolith.decision;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.Location;
import io.regolith.decision.log.Part;
import io.regolith.engine.Evaluator;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The evaluations of one {@link Procedure}'s decision. They share its deadline, its memory and its outside facts. */
public final class Parts {
    private final Evaluator evaluator;
    private final Budget budget;
    private final List<Part> evaluated = new ArrayList<>();

    public Parts(Evaluator evaluator, Budget budget) {
        this.evaluator = evaluator;
        this.budget = budget;
    }

    public Parts(Executable executable, Evaluation evaluation) {
        this(
                (path, input) -> executable.program().evaluate(path, input, executable.data(), evaluation),
                evaluation.budget());
    }

    /** Runs the procedure on these parts. */
    public Outcome run(Procedure procedure, Query query, PolicyFiles files) {
        try {
            return new Outcome.Defined(procedure.decide(query, files, this));
        } catch (EvaluationException failure) {
            Location place = !evaluated.isEmpty() && evaluated.getLast().outcome() instanceof Outcome.Failed failed
                    ? failed.location()
                    : null;
            return new Outcome.Failed(failure.code(), String.valueOf(failure.getMessage()), place);
        }
    }

    /**
     * The value at a path below {@code data}, or null if it is undefined.
     *
     * @param name what the log calls this part
     * @throws EvaluationException if the part fails, which fails the whole decision
     */
    public @Nullable RegoValue evaluate(String name, List<String> path, @Nullable RegoValue input) {
        budget.checkDeadline();
        var part = new Part(name, path, evaluator.evaluate(path, input));
        if (!(part.outcome() instanceof Outcome.Failed)) {
            budget.retain(part.weight());
        }
        evaluated.add(part);
        return switch (part.outcome()) {
            case Outcome.Defined(RegoValue value) -> value;
            case Outcome.Undefined() -> null;
            case Outcome.Failed failed -> throw new EvaluationException(failed.code(), name + ": " + failed.message());
        };
    }

    public Budget budget() {
        return budget;
    }

    /** In the order in which they ran. */
    public List<Part> evaluated() {
        return List.copyOf(evaluated);
    }
}
