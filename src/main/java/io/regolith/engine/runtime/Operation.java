package io.regolith.engine.runtime;

import io.regolith.value.RegoObject;

/** What a linked rule body can ask of the runtime. Operands and results are {@link Handles} unless noted. */
public enum Operation {
    /** {@code (collection, key)}: the value there, or 0. */
    GET((run, operands) -> run.handles().get(operands[0], operands[1])),
    /** As {@link #GET}, along a reference into stored data, where OPA takes {@code 2} and {@code "2"} as one key. */
    GET_STORED((run, operands) -> run.handles().getStored(operands[0], operands[1])),
    /** {@code (left, right)}: the plain number 1 if they are unequal, else 0. */
    DIFFER((run, operands) -> run.handles().equal(operands[0], operands[1]) ? 0 : 1),
    /** {@code (value)}: the plain number of its type, from 1 in the order of {@code Kind}, as OPA's Wasm counts. */
    KIND((run, operands) -> run.handles().kindNumber(operands[0])),
    /** {@code (collection)}: its size. */
    SIZE((run, operands) -> run.handles().size(operands[0])),
    /** {@code (collection)}: starts a scan, and gives the handle that will hold each key. */
    SCAN((run, operands) -> run.handles().scan(operands[0])),
    /** {@code (key)}: moves that scan on, and gives the next value or 0. */
    NEXT((run, operands) -> run.handles().next(operands[0])),
    NEW_ARRAY((run, _) -> run.handles().draft(new Draft.OfArray())),
    NEW_SET((run, _) -> run.handles().draft(new Draft.OfSet())),
    NEW_OBJECT((run, _) -> run.handles().draft(new Draft.OfObject(RegoObject.EMPTY))),
    /** {@code (value)}: a new object with the value's entries, if it is an object. */
    COPY((run, operands) -> run.handles().copy(operands[0])),
    /** {@code (new array or set, element)}. */
    ADD((run, operands) -> run.handles().add(operands[0], operands[1])),
    /** {@code (new object, key, value)}. */
    PUT((run, operands) -> run.handles().put(operands[0], operands[1], operands[2])),
    /** {@code (new object, key, value, site)}: a conflict if the key has another value. */
    PUT_ONCE((run, operands) -> run.putOnce(operands[0], operands[1], operands[2], (int) operands[3])),
    /** {@code (stored, computed)}: a package's document. */
    MERGE((run, operands) -> run.merge(operands[0], operands[1])),
    /** {@code (value, site)}: gives the running rule a value. The plain number 1 if the rule is then decided. */
    YIELD((run, operands) -> run.yieldValue(operands[0], (int) operands[1]) ? 1 : 0),
    /** {@code (rule number, input, data, arguments...)}: the value of a rule or function, or 0. */
    RULE(Run::callRule),
    /** {@code (path)}: the number of the rule at a path that is known only now, or 0. */
    FIND_RULE((run, operands) -> run.findRule(operands[0])),
    /** {@code (built-in number, operands...)}: its result, or 0. */
    BUILTIN(Run::callBuiltin);

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
    private final Implementation implementation;

    Operation(Implementation implementation) {
        this.implementation = implementation;
    }

    Implementation implementation() {
        return implementation;
    }

    interface Implementation {
        int apply(Run run, long[] operands);
    }
}
