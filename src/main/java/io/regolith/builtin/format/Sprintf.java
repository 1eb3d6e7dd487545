package io.regolith.builtin.format;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.text.WrittenSize;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** {@code sprintf}. */
public final class Sprintf {
    private Sprintf() {}

    public static List<Builtin> all() {
        return List.of(Builtin.of("sprintf", 2, Sprintf::sprintf));
    }

    private static RegoValue sprintf(Call call) {
        String format = call.string(1);
        RegoArray values = call.array(2);
        if (values.depth() > 1) {
            WrittenSize.require(values, call.budget());
        }
        List<GoValue> arguments = new ArrayList<>(values.size());
        for (int position = 0; position < values.size(); position++) {
            arguments.add(argument(values.valueAt(position)));
        }
        return RegoString.of(GoFormat.printf(format, arguments, call.budget()));
    }

    /** All but numbers reach Go as strings, so {@code %t} does not take a boolean and {@code %s} does. */
    private static GoValue argument(RegoValue value) {
        return switch (value) {
            case RegoString string -> new GoValue.Text(string.value());
            case RegoNumber number -> number(number);
            default -> new GoValue.Text(value.toString());
        };
    }

    /** The spelling decides the type: {@code 1.0} is a float. */
    private static GoValue number(RegoNumber number) {
        if (number.isLong()) {
            return new GoValue.Int(number.longValue(), "int64");
        }
        String text = number.text();
        if (text.contains(".") || text.contains("e") || text.contains("E")) {
            double value = number.doubleValue();
            return Double.isFinite(value) ? new GoValue.Real(value) : new GoValue.Text(text);
        }
        OptionalLong integer = number.asInteger();
        return integer.isPresent() ? new GoValue.Int(integer.getAsLong(), "int64") : new GoValue.BigInt(text);
    }
}
