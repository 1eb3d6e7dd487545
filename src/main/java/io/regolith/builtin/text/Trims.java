package io.regolith.builtin.text;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.value.RegoString;
import io.regolith.value.Unicode;
import io.regolith.value.Utf8;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** The functions that remove something from the ends of a string. */
public final class Trims {
    /** Up to this length, scanning a cutset for each character is quicker than indexing it. */
    private static final int SHORT_CUTSET = 32;

    private Trims() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("trim", 2, call -> RegoString.of(trim(call.string(1), cutset(call)))),
                Builtin.of("trim_left", 2, call -> RegoString.of(trimLeft(call.string(1), cutset(call)))),
                Builtin.of("trim_right", 2, call -> RegoString.of(trimRight(call.string(1), cutset(call)))),
                Builtin.of("trim_space", 1, call -> RegoString.of(trim(call.string(1), Unicode::isSpace))),
                Builtin.of("trim_prefix", 2, call -> RegoString.of(trimPrefix(call.string(1), call.string(2)))),
                Builtin.of("trim_suffix", 2, call -> RegoString.of(trimSuffix(call.string(1), call.string(2)))));
    }

    private static IntPredicate cutset(Call call) {
        String cutset = Utf8.wellFormed(call.string(2));
        if (cutset.length() <= SHORT_CUTSET) {
            return codePoint -> cutset.indexOf(Utf8.rune(codePoint)) >= 0;
        }
        var members = new BitSet();
        cutset.codePoints().forEach(members::set);
        return codePoint -> members.get(Utf8.rune(codePoint));
    }

    public static String trim(String text, IntPredicate unwanted) {
        return trimRight(trimLeft(text, unwanted), unwanted);
    }

    private static String trimLeft(String text, IntPredicate unwanted) {
        int start = 0;
        while (start < text.length() && unwanted.test(text.codePointAt(start))) {
            start += Character.charCount(text.codePointAt(start));
        }
        return text.substring(start);
    }

    private static String trimRight(String text, IntPredicate unwanted) {
        int end = text.length();
        while (end > 0 && unwanted.test(text.codePointBefore(end))) {
            end -= Character.charCount(text.codePointBefore(end));
        }
        return text.substring(0, end);
    }

    private static String trimPrefix(String text, String prefix) {
        if (ByteText.hasRawBytes(prefix)) {
            return ByteText.toText(trimPrefix(ByteText.of(text), ByteText.of(prefix)));
        }
        return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
    }

    private static String trimSuffix(String text, String suffix) {
        if (ByteText.hasRawBytes(suffix)) {
            return ByteText.toText(trimSuffix(ByteText.of(text), ByteText.of(suffix)));
        }
        return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
    }
}
