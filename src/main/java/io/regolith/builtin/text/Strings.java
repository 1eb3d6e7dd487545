package io.regolith.builtin.text;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Unicode;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** The functions that join, cut and map strings. */
public final class Strings {
    private Strings() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("concat", 2, Strings::concat),
                Builtin.of("substring", 3, Strings::substring),
                Builtin.of("lower", 1, call -> mapped(call, Unicode::toLower)),
                Builtin.of("upper", 1, call -> mapped(call, Unicode::toUpper)),
                Builtin.of("split", 2, call -> split(call.string(1), call.string(2), Long.MAX_VALUE, call.budget())),
                Builtin.of(
                        "strings.split_n",
                        3,
                        call -> split(call.string(1), call.string(2), call.integer(3), call.budget())),
                Builtin.of("strings.reverse", 1, Strings::reverse));
    }

    private static RegoValue concat(Call call) {
        String separator = call.string(1);
        List<String> parts = call.strings(2);
        long length = (long) separator.length() * (parts.size() - 1);
        for (String part : parts) {
            length += part.length();
        }
        call.budget().require(length, Character.BYTES);
        return RegoString.of(ByteText.rejoined(String.join(separator, parts)));
    }

    private static RegoValue substring(Call call) {
        String text = call.string(1);
        long offset = call.integer(2);
        long length = call.integer(3);
        if (offset < 0) {
            throw BuiltinException.failed("the offset is negative");
        }
        long available = text.codePointCount(0, text.length()) - offset;
        if (available <= 0) {
            return RegoString.EMPTY;
        }
        if (offset == 0 && length >= available) {
            return call.value(1);
        }
        int start = advance(text, 0, offset);
        int end = length < 0 || length >= available ? text.length() : advance(text, start, length);
        return RegoString.of(Utf8.wellFormed(text.substring(start, end)));
    }

    private static int advance(String text, int from, long codePoints) {
        int end = from + (int) codePoints;
        // Counting takes constant time for Latin-1 text, whereas offsetByCodePoints always walks.
        boolean oneCharEach = text.codePointCount(from, Math.min(end + 1, text.length())) > codePoints;
        return oneCharEach ? end : text.offsetByCodePoints(from, (int) codePoints);
    }

    private static RegoValue mapped(Call call, IntUnaryOperator mapping) {
        String text = call.string(1);
        var out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            out.appendCodePoint(mapping.applyAsInt(Utf8.rune(codePoint)));
            i += Character.charCount(codePoint);
        }
        return RegoString.of(out.toString());
    }

    private static RegoValue reverse(Call call) {
        return RegoString.of(
                ByteText.rejoined(new StringBuilder(call.string(1)).reverse().toString()));
    }

    /** The first {@code wanted} pieces, or the last ones if it is negative. */
    private static RegoArray split(String text, String delimiter, long wanted, Budget budget) {
        if (delimiter.isEmpty()) {
            return codePoints(text, wanted, budget);
        }
        return ByteText.hasRawBytes(delimiter)
                ? pieces(ByteText.of(text), ByteText.of(delimiter), wanted, ByteText::toText, budget)
                : pieces(text, delimiter, wanted, UnaryOperator.identity(), budget);
    }

    private static RegoArray pieces(
            String text, String delimiter, long wanted, UnaryOperator<String> toText, Budget budget) {
        long first = wanted < 0 ? Occurrences.count(text, delimiter) + 1 + wanted : 0;
        var occurrences = new Occurrences(text, delimiter);
        var pieces = new ArrayBuilder(budget);
        for (int index = 0, start = 0; start <= text.length() && index != wanted; index++) {
            int found = occurrences.next(start);
            int end = found < 0 ? text.length() : found;
            if (index >= first) {
                pieces.add(toText.apply(text.substring(start, end)));
            }
            start = end + delimiter.length();
        }
        return pieces.build();
    }

    private static RegoArray codePoints(String text, long wanted, Budget budget) {
        long first = wanted < 0 ? Math.max(0, text.codePointCount(0, text.length()) + wanted) : 0;
        var pieces = new ArrayBuilder(budget);
        text.codePoints()
                .skip(first)
                .limit(wanted < 0 ? Long.MAX_VALUE : wanted)
                .forEach(codePoint -> pieces.add(Character.toString(codePoint)));
        return pieces.build();
    }
}
