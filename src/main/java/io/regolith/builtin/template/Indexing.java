package io.regolith.builtin.template;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.format.GoValue;
import io.regolith.builtin.text.ByteText;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.Objects;

/** The template functions {@code len}, {@code index} and {@code slice}, to which a string is its bytes. */
final class Indexing {
    private Indexing() {}

    static int length(GoValue value) {
        return switch (value) {
            case GoValue.Text text -> Utf8.encode(text.value()).length;
            case GoValue.Slice(List<RegoValue> elements) -> elements.size();
            case GoValue.Mapping(RegoObject entries) -> entries.size();
            default -> throw BuiltinException.failed("a " + value.typeName() + " has no length");
        };
    }

    static GoValue index(GoValue collection, List<GoValue> keys) {
        if (collection instanceof GoValue.Nil) {
            throw cannotIndex(collection);
        }
        GoValue value = collection;
        for (GoValue key : keys) {
            value = element(value, key);
        }
        return value;
    }

    /** An array may have a third bound, Go's capacity, which only has to be in order. */
    static GoValue slice(GoValue value, List<GoValue> writtenBounds) {
        if (value instanceof GoValue.Mapping || writtenBounds.size() > (value instanceof GoValue.Slice ? 3 : 2)) {
            throw BuiltinException.failed("slice takes a string and up to two bounds, or an array and up to three");
        }
        int length = length(value);
        int previous = 0;
        int[] bounds = {0, length, length};
        for (int i = 0; i < writtenBounds.size(); i++) {
            refuseSpareCapacity(value, writtenBounds.get(i), i);
            bounds[i] = position(writtenBounds.get(i), previous, length);
            previous = bounds[i];
        }
        return value instanceof GoValue.Text text
                ? new GoValue.Text(
                        ByteText.toText(ByteText.of(text.value()).substring(bounds[0], bounds[1])), text.typeName())
                : new GoValue.Slice(((GoValue.Slice) value).elements().subList(bounds[0], bounds[1]));
    }

    private static GoValue element(GoValue collection, GoValue key) {
        return switch (collection) {
            case GoValue.Text text -> {
                byte[] bytes = Utf8.encode(text.value());
                yield new GoValue.Int(Byte.toUnsignedInt(bytes[position(key, 0, bytes.length - 1)]), GoValue.Int.BYTE);
            }
            case GoValue.Slice(List<RegoValue> elements) ->
                GoValue.ofJson(elements.get(position(key, 0, elements.size() - 1)));
            case GoValue.Mapping(RegoObject entries) ->
                GoValue.ofJson(Objects.requireNonNullElse(entries.get(Functions.string(key)), RegoNull.NULL));
            default -> throw cannotIndex(collection);
        };
    }

    private static int position(GoValue value, int least, int greatest) {
        if (value instanceof GoValue.Int index && index.value() >= least && index.value() <= greatest) {
            return (int) index.value();
        }
        throw BuiltinException.failed("an index must be an integer from " + least + " to " + greatest);
    }

    /** Go lets a slice reach past its end into whatever room was allocated, which may be as much again. */
    private static void refuseSpareCapacity(GoValue value, GoValue bound, int boundIndex) {
        if (boundIndex > 0
                && value instanceof GoValue.Slice(List<RegoValue> elements)
                && bound instanceof GoValue.Int end
                && end.value() > elements.size()
                && end.value() < 2L * elements.size()) {
            throw new EvaluationException(
                    ErrorCode.REFUSED, "slice reaches past the array's end, where OPA's answer depends on its memory");
        }
    }

    private static BuiltinException cannotIndex(GoValue value) {
        return BuiltinException.failed("a " + value.typeName() + " cannot be indexed");
    }
}
