package io.regolith.engine.runtime;

import io.regolith.builtin.Builtin;
import io.regolith.compile.Location;
import io.regolith.value.RegoValue;
import java.util.List;

/**
 * What the linker makes of OPA's module. The module's code knows rules, built-ins, constants and sites by their
 * positions in these lists.
 *
 * @param constants numbered from 1, as are the rules, so that 0 can mean none
 * @param sites the places that a conflict can be blamed on
 * @param root the packages and rules under {@code data}
 * @param dynamicTargets the rules that a reference with variables can reach, under the name of their generation: OPA
 *     compiles a rule once more for each {@code with} that replaces something it uses
 */
public record LinkedPolicy(
        List<Rule> rules,
        List<Builtin> builtins,
        List<RegoValue> constants,
        List<Location> sites,
        Node root,
        Node dynamicTargets) {

    public Rule rule(int number) {
        return rules.get(number - 1);
    }
}
