package io.regolith.decision.log;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JSON pointer (RFC 6901) in which a token {@code *} stands for every key or index. */
public record Pointer(List<String> tokens) {
    private static final String ANY = "*";
    private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");

    /** Empty if the text does not begin with a slash, or has a {@code ~} other than in {@code ~0} and {@code ~1}. */
    public static Optional<Pointer> parse(String text) {
        if (!text.startsWith("/") || BAD_ESCAPE.matcher(text).find()) {
            return Optional.empty();
        }
        return Optional.of(new Pointer(Stream.of(text.substring(1).split("/", -1))
                .map(token -> token.replace("~1", "/").replace("~0", "~"))
                .toList()));
    }

    /** The token that names an entry in the JSON of a collection. */
    static String tokenAt(RegoCollection collection, int position) {
        if (!(collection instanceof RegoObject)) {
            return Integer.toString(position);
        }
        RegoValue key = collection.keyAt(position);
        return key instanceof RegoString name ? name.value() : JsonWriter.HTML_SAFE.toText(key);
    }

    boolean isEmpty() {
        return tokens.isEmpty();
    }

    boolean beginsWith(String token) {
        return !isEmpty()
                && (tokens.getFirst().equals(token) || tokens.getFirst().equals(ANY));
    }

    /** All but the first token. */
    Pointer rest() {
        return new Pointer(tokens.subList(1, tokens.size()));
    }

    /** Whether this leads from the root to a value that passes the test. */
    boolean finds(RegoValue root, Predicate<RegoValue> test) {
        if (isEmpty()) {
            return test.test(root);
        }
        return root instanceof RegoCollection entries
                && IntStream.range(0, entries.size())
                        .anyMatch(position -> beginsWith(tokenAt(entries, position))
                                && rest().finds(entries.valueAt(position), test));
    }

    @Override
    public String toString() {
        return tokens.stream()
                .map(token -> "/" + token.replace("~", "~0").replace("/", "~1"))
                .collect(Collectors.joining());
    }
}
