package io.regolith.door.opa;

import io.regolith.value.JsonWriter;
import io.regolith.value.RegoString;
import io.vertx.core.net.impl.URIDecoder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Paths as OPA's URLs and messages spell them. */
final class Paths {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,17}");

    private Paths() {}

    /** Splits, then decodes, so that {@code %2F} stays inside its segment. */
    static List<String> segments(String encoded) {
        if (encoded.isEmpty()) {
            return List.of();
        }
        String[] segments = encoded.split("/", -1);
        for (int i = 0; i < segments.length; i++) {
            segments[i] = decode(segments[i]);
        }
        return List.of(segments);
    }

    static String decode(String encoded) {
        try {
            return URIDecoder.decodeURIComponent(encoded, false);
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            throw Errors.invalid("bad path: " + encoded);
        }
    }

    static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** Such as {@code /a/b}. */
    static String inStorage(List<String> path) {
        return "/" + String.join("/", path);
    }

    /** Such as {@code data.a["b-c"][0]}. */
    static String asReference(List<String> path) {
        var reference = new StringBuilder("data");
        for (String segment : path) {
            if (NAME.matcher(segment).matches()) {
                reference.append('.').append(segment);
            } else {
                String key =
                        INTEGER.matcher(segment).matches() ? segment : JsonWriter.PLAIN.toText(RegoString.of(segment));
                reference.append('[').append(key).append(']');
            }
        }
        return reference.toString();
    }

    static boolean startsWith(List<String> path, List<String> prefix) {
        return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }
}
