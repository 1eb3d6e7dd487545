package io.regolith.engine.runtime;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How OPA treats stored data, where that differs from other values. */
final class Documents {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");

    private Documents() {}

    /** A package's document: stored data wins over what the rules gave, except that objects merge. */
    static RegoValue merge(RegoValue stored, RegoValue computed) {
        if (!(stored instanceof RegoObject first && computed instanceof RegoObject second)) {
            return stored;
        }
        if (first.isEmpty()) {
            return second;
        }
        RegoObject.Builder merged = second.toBuilder();
        first.forEach((key, value) ->
                merged.put(key, second.get(key) instanceof RegoValue other ? merge(value, other) : value));
        return merged.build();
    }

    /** Follows a segment of a path, which can spell a number. */
    static @Nullable RegoValue getSegment(@Nullable RegoValue document, String segment) {
        if (document == null) {
            return null;
        }
        RegoString key = RegoString.of(segment);
        return document.get(key) instanceof RegoValue found ? found : getByNumber(document, segment);
    }

    /** In a rule's value, a segment that spells an integer is only that number, and any other is only a string. */
    static @Nullable RegoValue getComputed(@Nullable RegoValue document, String segment) {
        if (document == null) {
            return null;
        }
        return document.get(
                INTEGER.matcher(segment).matches() && new BigInteger(segment).bitLength() < Long.SIZE
                        ? RegoNumber.of(Long.parseLong(segment))
                        : RegoString.of(segment));
    }

    /** Storage paths are text, so a number finds an object's key of the same digits, and digits find an index. */
    static @Nullable RegoValue getStored(RegoValue document, RegoValue key) {
        if (document.get(key) instanceof RegoValue found) {
            return found;
        }
        if (document instanceof RegoObject object && key instanceof RegoNumber number) {
            return object.get(number.text());
        }
        return document instanceof RegoArray && key instanceof RegoString text
                ? getByNumber(document, text.value())
                : null;
    }

    private static @Nullable RegoValue getByNumber(RegoValue document, String digits) {
        // Most decisions look for their package in the data, and an exception costs more than many of them do.
        if (digits.isEmpty() || digits.charAt(0) > '9') {
            return null;
        }
        try {
            OptionalLong number = RegoNumber.parse(digits).asInteger();
            return number.isPresent() ? document.get(RegoNumber.of(number.getAsLong())) : null;
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }
}
