package io.regolith.decision;

import io.regolith.builtin.EvaluationException;
import io.regolith.catalog.PolicyFiles;
import io.regolith.value.RegoValue;

/**
 * How a door makes one decision out of several evaluations of a revision. Each is a bean. Deciding, replaying, shadowing
 * and explaining all run it in place of a single evaluation, whenever that door asks a policy of its reserved
 * repository.
 */
public interface Procedure {
    /** The name of the door, as its decisions record it. */
    String door();

    /**
     * May run on an event loop, and twice for one decision. So it must not block, must count its work against {@link
     * Parts#budget}, and must depend on nothing but its arguments.
     *
     * @param files of the revision that {@code parts} evaluates
     * @throws EvaluationException to fail the decision
     */
    RegoValue decide(Query query, PolicyFiles files, Parts parts);
}
