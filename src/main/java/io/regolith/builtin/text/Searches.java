package io.regolith.builtin.text;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.Arrays;
import java.util.List;

/** The functions that look for one string in another. */
public final class Searches {
    private Searches() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("contains", 2, call -> RegoBoolean.of(contains(call.string(1), call.string(2)))),
                Builtin.of("startswith", 2, call -> RegoBoolean.of(startsWith(call.string(1), call.string(2)))),
                Builtin.of("endswith", 2, call -> RegoBoolean.of(endsWith(call.string(1), call.string(2)))),
                Builtin.of("indexof", 2, Searches::indexOf),
                Builtin.of("indexof_n", 2, Searches::indexesOf),
                Builtin.of("strings.count", 2, call -> RegoNumber.of(count(call.string(1), call.string(2)))),
                Builtin.of("strings.any_prefix_match", 2, Searches::anyPrefixMatch),
                Builtin.of("strings.any_suffix_match", 2, Searches::anySuffixMatch));
    }

    private static boolean contains(String text, String needle) {
        return ByteText.hasRawBytes(needle)
                ? contains(ByteText.of(text), ByteText.of(needle))
                : Occurrences.first(text, needle) >= 0;
    }

    private static boolean startsWith(String text, String prefix) {
        return ByteText.hasRawBytes(prefix)
                ? ByteText.of(text).startsWith(ByteText.of(prefix))
                : text.startsWith(prefix);
    }

    private static boolean endsWith(String text, String suffix) {
        return ByteText.hasRawBytes(suffix) ? ByteText.of(text).endsWith(ByteText.of(suffix)) : text.endsWith(suffix);
    }

    private static int count(String text, String needle) {
        if (needle.isEmpty()) {
            return text.codePointCount(0, text.length()) + 1;
        }
        return ByteText.hasRawBytes(needle)
                ? Occurrences.count(ByteText.of(text), ByteText.of(needle))
                : Occurrences.count(text, needle);
    }

    private static RegoValue indexOf(Call call) {
        String text = Utf8.wellFormed(call.string(1));
        int at = Occurrences.first(text, needle(call));
        return RegoNumber.of(at < 0 ? -1 : text.codePointCount(0, at));
    }

    private static RegoValue indexesOf(Call call) {
        String text = Utf8.wellFormed(call.string(1));
        var occurrences = new Occurrences(text, needle(call));
        var indexes = new ArrayBuilder(call.budget());
        int previous = 0;
        int index = 0;
        for (int at = occurrences.next(0); at >= 0; at = occurrences.next(at + 1)) {
            index += text.codePointCount(previous, at);
            previous = at;
            indexes.add(RegoNumber.of(index));
        }
        return indexes.build();
    }

    private static String needle(Call call) {
        String needle = call.string(2);
        if (needle.isEmpty()) {
            throw BuiltinException.failed("the string to search for is empty");
        }
        return Utf8.wellFormed(needle);
    }

    private static RegoValue anyPrefixMatch(Call call) {
        return RegoBoolean.of(anyMatch(oneOrMany(call, 1), oneOrMany(call, 2), Side.START));
    }

    private static RegoValue anySuffixMatch(Call call) {
        return RegoBoolean.of(anyMatch(oneOrMany(call, 1), oneOrMany(call, 2), Side.END));
    }

    private static List<String> oneOrMany(Call call, int position) {
        return switch (call.value(position)) {
            case RegoString string -> List.of(string.value());
            case RegoArray _, RegoSet _ -> call.strings(position);
            default -> throw BuiltinException.operandType(position, call.value(position), "string", "set", "array");
        };
    }

    private static boolean anyMatch(List<String> texts, List<String> affixes, Side side) {
        if (texts.size() != 1) {
            return anyMatchBySorting(texts, affixes, side);
        }
        String text = texts.getFirst();
        for (String affix : affixes) {
            if (ByteText.hasRawBytes(affix)) {
                return anyMatchBySorting(texts, affixes, side);
            }
            if (side == Side.START ? text.startsWith(affix) : text.endsWith(affix)) {
                return true;
            }
        }
        return false;
    }

    /** If any text has a given prefix, the first text that does not sort before that prefix has it. */
    private static boolean anyMatchBySorting(List<String> texts, List<String> affixes, Side side) {
        String[] sorted = texts.stream().map(side::bytesFromHere).sorted().toArray(String[]::new);
        return affixes.stream().map(side::bytesFromHere).anyMatch(prefix -> {
            int found = Arrays.binarySearch(sorted, prefix);
            return found >= 0 || (~found < sorted.length && sorted[~found].startsWith(prefix));
        });
    }

    private enum Side {
        START,
        END;

        String bytesFromHere(String text) {
            String bytes = ByteText.of(text);
            return this == START ? bytes : new StringBuilder(bytes).reverse().toString();
        }
    }
}
