package io.regolith.engine.runtime;

import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One definition of a rule, with its {@code else} chain, as a function of the linked module.
 *
 * @param function its position among the module's functions, which is also the order of evaluation
 * @param lateGuards the guards that follow a call. OPA's index skips the body, and with it that call's errors and
 *     effects, when one fails
 * @param constant the value, if the body can give no other
 */
public record Body(
        int function,
        List<Guard.Equals> equalities,
        List<Guard> lateGuards,
        @Nullable RegoValue constant) {

    /** Whether the first success of any of these bodies decides their rule. */
    static boolean agree(List<Body> bodies) {
        RegoValue first = bodies.isEmpty() ? null : bodies.getFirst().constant();
        for (int i = 1; i < bodies.size() && first != null; i++) {
            if (!first.equals(bodies.get(i).constant())) {
                return false;
            }
        }
        return first != null;
    }

    boolean passesLateGuards(Handles handles, long[] parameters) {
        for (int i = 0; i < lateGuards.size(); i++) {
            Guard guard = lateGuards.get(i);
            RegoValue value = guard.place().valueIn(handles, parameters);
            if (value == null || !guard.accepts(value)) {
                return false;
            }
        }
        return true;
    }
}
