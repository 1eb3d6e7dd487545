package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.number.Numbers;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** The keyword {@code type}. */
final class Types {
    private static final List<String> NAMES =
            List.of("array", "boolean", "integer", "number", "null", "object", "string");

    private Types() {}

    static List<String> read(Keywords keywords) {
        List<RegoValue> written =
                switch (keywords.get("type")) {
                    case null -> List.of();
                    case RegoArray several -> several.values();
                    case RegoValue one -> List.of(one);
                };
        List<String> types = new ArrayList<>();
        for (RegoValue type : written) {
            if (!(type instanceof RegoString name)) {
                throw Faults.invalidType("type", "string/Array Of Strings");
            }
            if (!NAMES.contains(name.value())) {
                throw Faults.of("has a primitive type that is NOT VALID -- given: /%s/ Expected valid values are:[%s]"
                        .formatted(name.value(), String.join(" ", NAMES)));
            }
            if (types.contains(name.value())) {
                throw Faults.of(name.value() + " type is duplicated");
            }
            types.add(name.value());
        }
        return types;
    }

    static boolean allow(List<String> types, RegoValue value, Budget budget) {
        return types.isEmpty() || types.contains(value.kind().typeName()) || types.contains(nameOf(value, budget));
    }

    static String mismatch(List<String> types, RegoValue value, Budget budget) {
        String expected = types.size() == 1 ? types.getFirst() : "[" + String.join(",", types) + "]";
        return Faults.mismatch(expected, nameOf(value, budget));
    }

    private static String nameOf(RegoValue value, Budget budget) {
        return value instanceof RegoNumber number && (number.isLong() || Numbers.whole(number, budget) != null)
                ? "integer"
                : value.kind().typeName();
    }
}
