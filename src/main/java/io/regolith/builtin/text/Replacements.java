package io.regolith.builtin.text;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** {@code replace} and {@code strings.replace_n}: one pass from the left, which never rereads what it has put in. */
public final class Replacements {
    private Replacements() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("replace", 3, Replacements::replace),
                Builtin.of("strings.replace_n", 2, Replacements::replaceMany));
    }

    private static RegoValue replace(Call call) {
        String text = call.string(1);
        String key = call.string(2);
        String replacement = call.string(3);
        if (needsBytes(key)) {
            return replaceBytes(text, List.of(key), List.of(replacement), call.budget());
        }
        var occurrences = new Occurrences(text, key);
        int at = occurrences.next(0);
        if (at < 0) {
            return call.value(1);
        }
        var out = new TextBuilder(call.budget());
        int copied = 0;
        for (; at >= 0; at = occurrences.next(copied)) {
            out.append(text, copied, at).append(replacement);
            copied = at + key.length();
        }
        return out.append(text, copied, text.length()).toValue();
    }

    private static RegoValue replaceMany(Call call) {
        RegoObject table = call.object(1);
        String text = call.string(2);
        List<String> keys = strings(table.keys());
        List<String> replacements = strings(table.values());
        return keys.stream().anyMatch(Replacements::needsBytes)
                ? replaceBytes(text, keys, replacements, call.budget())
                : RegoString.of(replaceAll(text, keys, replacements, call.budget()));
    }

    private static List<String> strings(List<RegoValue> values) {
        List<String> strings = new ArrayList<>(values.size());
        for (RegoValue value : values) {
            if (!(value instanceof RegoString string)) {
                throw BuiltinException.operand(1, "must have only strings as keys and values");
            }
            strings.add(string.value());
        }
        return strings;
    }

    /** An empty key matches between any two bytes, even those of one character. */
    private static boolean needsBytes(String key) {
        return key.isEmpty() || ByteText.hasRawBytes(key);
    }

    private static RegoValue replaceBytes(String text, List<String> keys, List<String> replacements, Budget budget) {
        return RegoString.of(ByteText.toText(replaceAll(
                ByteText.of(text),
                keys.stream().map(ByteText::of).toList(),
                replacements.stream().map(ByteText::of).toList(),
                budget)));
    }

    /** The keys are sorted, so an empty one comes first. It applies in addition to the others. */
    private static String replaceAll(String text, List<String> keys, List<String> replacements, Budget budget) {
        String filler = !keys.isEmpty() && keys.getFirst().isEmpty() ? replacements.getFirst() : "";
        IntUnaryOperator keyAt = KeyIndex.shortestKeys(text, keys, budget);
        var out = new TextBuilder(budget).append(filler);
        for (int position = 0; position < text.length(); out.append(filler)) {
            int key = keyAt.applyAsInt(position);
            if (key == KeyIndex.NONE) {
                out.append(text.charAt(position++));
            } else {
                out.append(replacements.get(key));
                position += keys.get(key).length();
            }
        }
        return out.build();
    }
}
