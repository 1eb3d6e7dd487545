package io.regolith.builtin.collection;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.value.Kind;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** {@code type_name}, the {@code is_*} tests and the deprecated {@code cast_*} functions. */
public final class Types {
    private Types() {}

    public static List<Builtin> all() {
        List<Builtin> all = new ArrayList<>(List.of(
                Builtin.of(
                        "type_name",
                        1,
                        call -> RegoString.of(call.value(1).kind().typeName())),
                Builtin.of("cast_array", 1, call -> RegoArray.copyOf(call.elements(1))),
                Builtin.of("cast_set", 1, call -> RegoSet.copyOf(call.elements(1)))));
        for (Kind kind : List.of(Kind.NULL, Kind.BOOLEAN, Kind.STRING, Kind.OBJECT)) {
            all.add(Builtin.of("cast_" + kind.typeName(), 1, call -> require(kind, call.value(1))));
        }
        for (Kind kind : Kind.values()) {
            all.add(Builtin.of(
                    "is_" + kind.typeName(),
                    1,
                    call -> RegoBoolean.of(call.value(1).kind() == kind)));
        }
        return all;
    }

    private static RegoValue require(Kind kind, RegoValue value) {
        if (value.kind() != kind) {
            throw BuiltinException.operandType(1, value, kind.typeName());
        }
        return value;
    }
}
