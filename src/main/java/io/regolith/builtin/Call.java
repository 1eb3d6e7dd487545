package io.regolith.builtin;

import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** One call of a built-in. Operands count from 1, as in OPA's messages, and a wrong type raises OPA's error. */
public final class Call {
    private final Evaluation evaluation;
    private final RegoValue[] operands;

    Call(Evaluation evaluation, RegoValue[] operands) {
        this.evaluation = evaluation;
        this.operands = operands;
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    public Budget budget() {
        return evaluation.budget();
    }

    public RegoValue value(int position) {
        return operands[position - 1];
    }

    public String string(int position) {
        return as(RegoString.class, Kind.STRING, position).value();
    }

    /** A string operand's exact bytes. */
    public byte[] bytes(int position) {
        return as(RegoString.class, Kind.STRING, position).bytes();
    }

    public RegoNumber number(int position) {
        return as(RegoNumber.class, Kind.NUMBER, position);
    }

    /** An integer operand that fits Go's {@code int}. */
    public long integer(int position) {
        return number(position)
                .asInteger()
                .orElseThrow(() ->
                        BuiltinException.operand(position, "must be integer number but got floating-point number"));
    }

    public RegoArray array(int position) {
        return as(RegoArray.class, Kind.ARRAY, position);
    }

    public RegoObject object(int position) {
        return as(RegoObject.class, Kind.OBJECT, position);
    }

    public RegoSet set(int position) {
        return as(RegoSet.class, Kind.SET, position);
    }

    /** The elements of an array or a set. */
    public List<RegoValue> elements(int position) {
        if (value(position) instanceof RegoCollection collection && collection.kind() != Kind.OBJECT) {
            return collection.values();
        }
        throw BuiltinException.operandType(position, value(position), "array", "set");
    }

    /** The elements of an array or a set of strings. */
    public List<String> strings(int position) {
        List<String> strings = new ArrayList<>();
        for (RegoValue element : elements(position)) {
            if (!(element instanceof RegoString string)) {
                throw BuiltinException.elementType(position, value(position), element, "string");
            }
            strings.add(string.value());
        }
        return strings;
    }

    private <T extends RegoValue> T as(Class<T> type, Kind kind, int position) {
        RegoValue operand = value(position);
        if (!type.isInstance(operand)) {
            throw BuiltinException.operandType(position, operand, kind.typeName());
        }
        return type.cast(operand);
    }
}
