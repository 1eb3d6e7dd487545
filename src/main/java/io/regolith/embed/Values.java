package io.regolith.embed;

import io.regolith.builtin.Limits;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes Rego values of JSON and of plain Java, and JSON of Rego values. */
public final class Values {
    private static final int MAX_DEPTH = Limits.DEFAULT.depth();
    private static final JsonReader JSON = new JsonReader(MAX_DEPTH);

    private Values() {}

    /** Numbers stay exact at any size. */
    public static RegoValue fromJson(String json) throws JsonException {
        return JSON.read(json);
    }

    /** As {@link #fromJson(String)}, for UTF-8 or UTF-16, with or without a byte-order mark. */
    public static RegoValue fromJson(byte[] json) throws JsonException {
        return JSON.read(json);
    }

    /** Compact, with sorted keys, and with each set as a sorted array. */
    public static String toJson(RegoValue value) {
        return JsonWriter.PLAIN.toText(value);
    }

    /**
     * Copies maps, sets, other collections, strings, numbers, booleans and null. A Rego value inside is shared.
     *
     * @throws IllegalArgumentException for any other type, a number that is not finite, or a collection that holds
     *     itself
     */
    public static RegoValue of(@Nullable Object value) {
        return convert(value, 0);
    }

    /** As {@link #of(Object)}. */
    public static RegoObject of(Map<?, ?> map) {
        return object(map, deeper(0));
    }

    private static RegoValue convert(@Nullable Object value, int depth) {
        return switch (value) {
            case null -> RegoNull.NULL;
            case RegoValue ready -> ready;
            case Boolean truth -> RegoBoolean.of(truth);
            case CharSequence text -> RegoString.of(Utf8.wellFormed(text.toString()));
            case Number number -> RegoNumber.parse(number.toString());
            case Map<?, ?> map -> object(map, deeper(depth));
            case Set<?> set -> RegoSet.copyOf(elements(set, deeper(depth)));
            case Collection<?> list -> RegoArray.copyOf(elements(list, deeper(depth)));
            default ->
                throw new IllegalArgumentException("a %s has no Rego value; pass a map, a collection or JSON"
                        .formatted(value.getClass().getTypeName()));
        };
    }

    private static RegoObject object(Map<?, ?> map, int depth) {
        RegoObject.Builder object = RegoObject.builder();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            object.put(convert(entry.getKey(), depth), convert(entry.getValue(), depth));
        }
        return object.build();
    }

    /** A loop, since a stream would take several times the stack for each level. */
    private static List<RegoValue> elements(Collection<?> collection, int depth) {
        List<RegoValue> elements = new ArrayList<>(collection.size());
        for (Object element : collection) {
            elements.add(convert(element, depth));
        }
        return elements;
    }

    private static int deeper(int depth) {
        if (depth == MAX_DEPTH) {
            throw new IllegalArgumentException("the value holds itself, or nests deeper than " + MAX_DEPTH + " levels");
        }
        return depth + 1;
    }
}
