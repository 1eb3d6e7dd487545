package io.regolith.builtin.encoding;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.builtin.text.WrittenSize;
import io.regolith.value.JsonException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;

/** {@code json.marshal}, {@code json.unmarshal} and their relatives. */
public final class JsonText {
    /** OPA refuses a number written with an exponent from 2^100000 upwards, and below 2^-100001. */
    private static final RegoNumber TOO_LARGE = RegoNumber.parse("9.990020930143845079e30102");

    private static final RegoNumber SMALLEST = RegoNumber.parse("5.004994518993470834e-30104");

    private JsonText() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("json.marshal", 1, call -> RegoString.of(marshal(call.value(1), call.budget()))),
                Builtin.of("json.marshal_with_options", 2, JsonText::marshalWithOptions),
                Builtin.of("json.unmarshal", 1, call -> unmarshal(call.string(1), call.budget())),
                Builtin.of(
                        "json.is_valid",
                        1,
                        call -> RegoBoolean.of(
                                call.value(1) instanceof RegoString text && JsonSyntax.isValid(text.value()))));
    }

    /**
     * Reads JSON as OPA's functions do.
     *
     * @throws BuiltinException if OPA would refuse the text
     */
    public static RegoValue unmarshal(String text, Budget budget) {
        if (!JsonSyntax.isValid(text)) {
            throw BuiltinException.failed("the text is not valid JSON");
        }
        try {
            RegoValue value = budget.readJson(text);
            requireModestExponents(value);
            return value;
        } catch (JsonException unreadable) {
            throw new EvaluationException(ErrorCode.LIMIT, String.valueOf(unreadable.getMessage()));
        }
    }

    private static void requireModestExponents(RegoValue value) {
        if (value instanceof RegoCollection collection) {
            collection.values().forEach(JsonText::requireModestExponents);
        } else if (value instanceof RegoNumber number && !number.isLong() && isOutOfRange(number.text())) {
            throw BuiltinException.failed("a number's exponent is out of range");
        }
    }

    private static boolean isOutOfRange(String number) {
        if (!number.contains("e") && !number.contains("E")) {
            return false;
        }
        RegoNumber size = RegoNumber.parse(number.startsWith("-") ? number.substring(1) : number);
        return size.compareTo(TOO_LARGE) >= 0 || (size.compareTo(SMALLEST) < 0 && !size.equals(RegoNumber.of(0)));
    }

    /** Writes JSON as OPA's functions do. */
    public static String marshal(RegoValue value, Budget budget) {
        WrittenSize.require(value, budget);
        return JsonWriter.HTML_SAFE.toText(value);
    }

    /** As {@link #marshal}, with two spaces for each level. */
    public static String indented(RegoValue value, Budget budget) {
        WrittenSize.require(value, budget);
        var out = new TextBuilder(budget);
        new Indenter(out, "", "  ").write(value, 0);
        return out.toValue().value();
    }

    private static RegoValue marshalWithOptions(Call call) {
        RegoObject options = call.object(2);
        String prefix = "";
        String indent = "\t";
        boolean pretty = !options.isEmpty();
        for (int position = 0; position < options.size(); position++) {
            String name = options.keyAt(position) instanceof RegoString key ? key.value() : "";
            switch (options.valueAt(position)) {
                case RegoString value when name.equals("prefix") -> prefix = value.value();
                case RegoString value when name.equals("indent") -> indent = value.value();
                case RegoBoolean value when name.equals("pretty") -> pretty = value.value();
                default ->
                    throw BuiltinException.operand(
                            2, "may hold only the strings \"prefix\" and \"indent\" and the boolean \"pretty\"");
            }
        }
        if (!pretty) {
            return RegoString.of(marshal(call.value(1), call.budget()));
        }
        WrittenSize.require(call.value(1), call.budget());
        var out = new TextBuilder(call.budget()).append(prefix);
        new Indenter(out, prefix, indent).write(call.value(1), 0);
        return out.toValue();
    }

    /** Writes one element or entry to a line. */
    private record Indenter(TextBuilder out, String prefix, String indent) {
        void write(RegoValue value, int depth) {
            if (!(value instanceof RegoCollection collection) || collection.isEmpty()) {
                out.append(JsonWriter.HTML_SAFE.toText(value));
                return;
            }
            boolean keyed = collection instanceof RegoObject;
            RegoCollection entries = keyed ? JsonWriter.withStringKeys((RegoObject) collection) : collection;
            out.append(keyed ? '{' : '[');
            for (int position = 0; position < entries.size(); position++) {
                out.append(position == 0 ? "" : ",");
                startLine(depth + 1);
                if (keyed) {
                    write(entries.keyAt(position), depth);
                    out.append(": ");
                }
                write(entries.valueAt(position), depth + 1);
            }
            startLine(depth);
            out.append(keyed ? '}' : ']');
        }

        private void startLine(int depth) {
            out.append('\n').append(prefix);
            for (int level = 0; level < depth; level++) {
                out.append(indent);
            }
        }
    }
}
