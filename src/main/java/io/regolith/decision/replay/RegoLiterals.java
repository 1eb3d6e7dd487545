package io.regolith.decision.replay;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes values and references as Rego that parses, over several lines where one would be long. */
public final class RegoLiterals {
    private static final int MAX_INLINE_LENGTH = 72;
    private static final Pattern NAME = Pattern.compile(
            "(?!(?:as|contains|default|else|every|false|if|import|in|not|null|package|some|true|with)$)[A-Za-z_]\\w*");

    private RegoLiterals() {}

    /** The reference to a path below {@code data}. */
    public static String reference(List<String> path) {
        return path.stream()
                .map(key -> NAME.matcher(key).matches() ? "." + key : "[" + of(RegoString.of(key), 0) + "]")
                .collect(Collectors.joining("", "data", ""));
    }

    /** For a place that is indented by this many tabs. */
    static String of(RegoValue value, int depth) {
        return switch (value) {
            case RegoSet set when set.isEmpty() -> "set()";
            case RegoArray array -> entries("[", array, "]", depth);
            case RegoCollection collection -> entries("{", collection, "}", depth);
            default -> JsonWriter.PLAIN.toText(value);
        };
    }

    private static String entries(String open, RegoCollection collection, String close, int depth) {
        List<String> entries = IntStream.range(0, collection.size())
                .mapToObj(position ->
                        (collection instanceof RegoObject ? of(collection.keyAt(position), depth + 1) + ": " : "")
                                + of(collection.valueAt(position), depth + 1))
                .toList();
        if (entries.stream().mapToLong(entry -> entry.length() + 2).sum() <= MAX_INLINE_LENGTH) {
            return open + String.join(", ", entries) + close;
        }
        String indent = "\t".repeat(depth);
        return entries.stream()
                .map(entry -> indent + "\t" + entry + ",\n")
                .collect(Collectors.joining("", open + "\n", indent + close));
    }
}
