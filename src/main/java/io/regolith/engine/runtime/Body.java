package io.regolith.engine.runtime;

import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One definition of a rule, or one branch of its {@code else} chain, as a function of the linked module.
 *
 * @param function its position among the module's functions, which is also the order of evaluation
 * @param chain the same for the branches of one chain, of which only the first to succeed counts
 * @param lateGuards those of the guards that follow a call. OPA's index skips the body, and with it that call's errors
 *     and effects, when one fails
 * @param constant the value, if the body can give no other
 */
public record Body(
        int function,
        int chain,
        List<Guard> guards,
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

    /** The bodies whose guards all hold, which are the ones that OPA would try. */
    static List<Body> eligible(List<Body> bodies, Handles handles, long[] parameters) {
        List<Body> eligible = new ArrayList<>(bodies.size());
        for (Body body : bodies) {
            if (allHold(body.guards(), handles, parameters)) {
                eligible.add(body);
            }
        }
        return eligible;
    }

    /** The body itself tests its other guards before it does anything. */
    boolean passesLateGuards(Handles handles, long[] parameters) {
        return allHold(lateGuards, handles, parameters);
    }

    Stream<Guard.Equals> equalities() {
        return guards.stream().filter(Guard.Equals.class::isInstance).map(Guard.Equals.class::cast);
    }

    private static boolean allHold(List<Guard> guards, Handles handles, long[] parameters) {
        for (int i = 0; i < guards.size(); i++) {
            RegoValue value = guards.get(i).place().valueIn(handles, parameters);
            if (value == null || !guards.get(i).accepts(value)) {
                return false;
            }
        }
        return true;
    }
}
