package io.regolith.builtin.pattern;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code glob.*}. */
public final class Globs {
    private static final String SPECIAL = "*?\\[]{}";

    private Globs() {}

    public static List<Builtin> all() {
        return List.of(Builtin.of("glob.match", 3, Globs::match), Builtin.of("glob.quote_meta", 1, Globs::quoteMeta));
    }

    /** Why {@code glob.match} would fail on this pattern. */
    public static Optional<String> flaw(String pattern) {
        try {
            Regex _ = PatternCache.glob(pattern, "/");
            return Optional.empty();
        } catch (BuiltinException | EvaluationException malformed) {
            return Optional.of(String.valueOf(malformed.getMessage()));
        }
    }

    private static RegoValue match(Call call) {
        String pattern = call.string(1);
        String delimiters = delimiters(call);
        String subject = call.string(3);
        return RegoBoolean.of(PatternCache.glob(pattern, delimiters).occursIn(subject, call.budget()));
    }

    /** Null means none, and an empty array means the dot. */
    private static String delimiters(Call call) {
        return switch (call.value(2)) {
            case RegoNull _ -> "";
            case RegoArray array when array.isEmpty() -> ".";
            case RegoArray array when array.size() == 1 -> delimiter(array.valueAt(0));
            case RegoArray array ->
                array.values().stream().map(Globs::delimiter).collect(Collectors.joining());
            default -> throw BuiltinException.operandType(2, call.value(2), "array", "null");
        };
    }

    private static String delimiter(RegoValue element) {
        if (element instanceof RegoString string
                && string.value().codePointCount(0, string.value().length()) == 1) {
            return Utf8.wellFormed(string.value());
        }
        throw BuiltinException.operand(2, "must hold only strings of one character");
    }

    private static RegoValue quoteMeta(Call call) {
        String text = call.string(1);
        var quoted = new TextBuilder(call.budget());
        for (int i = 0; i < text.length(); i++) {
            quoted.append(SPECIAL.indexOf(text.charAt(i)) < 0 ? "" : "\\").append(text.charAt(i));
        }
        return quoted.toValue();
    }
}
