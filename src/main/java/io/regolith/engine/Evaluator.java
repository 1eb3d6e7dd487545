package io.regolith.engine;

import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates paths of one program, with one data document and within one evaluation's limits. For one thread. */
@FunctionalInterface
public interface Evaluator {
    /** As {@link Program#evaluate}. */
    Outcome evaluate(List<String> path, @Nullable RegoValue input);
}
