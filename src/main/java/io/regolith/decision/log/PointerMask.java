package io.regolith.decision.log;

import io.regolith.settings.Format;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hides whatever one of its pointers leads to. The pointers begin at a record. */
record PointerMask(List<Pointer> pointers) implements Mask {
    static final PointerMask NONE = new PointerMask(List.of());
    static final PointerMask EVERYTHING = new PointerMask(List.of(new Pointer(List.of())));

    /** What {@link #parsePointer} asks, for messages. */
    static final String RULE = "a JSON pointer that begins with /input, /result, /parts, /error or /facts, such as"
            + " /input/password or /facts/http.send/result/body";

    /** Below {@code facts}, a token that is mistyped or an index would silently hide nothing. */
    private static final Pattern PLACES = Pattern.compile(
            "(?s)/(input|result)(/.*)?|/parts(/\\*(/result(/.*)?)?)?|/error(/message)?|/facts(/(\\*|[A-Za-z_][\\w.]*)(/(operands|result|error|\\*)(/.*)?)?)?");

    static Optional<Pointer> parsePointer(String text) {
        return Pointer.parse(text).filter(_ -> PLACES.matcher(text).matches());
    }

    /** Reads a setting: pointers between commas. */
    static PointerMask parse(String text) {
        return new PointerMask(Stream.of(text.split(",", -1))
                .map(String::strip)
                .filter(pointer -> !pointer.isEmpty())
                .map(pointer ->
                        parsePointer(pointer).orElseThrow(() -> Format.mustBe("a comma list, each item " + RULE)))
                .toList());
    }

    PointerMask and(PointerMask other) {
        if (other.isEmpty()) {
            return this;
        }
        return new PointerMask(
                Stream.concat(pointers.stream(), other.pointers.stream()).toList());
    }

    boolean isEmpty() {
        return pointers.isEmpty();
    }

    boolean hidesAll() {
        return pointers.stream().anyMatch(Pointer::isEmpty);
    }

    /** As {@link #below}, with an empty mask in place of null. */
    PointerMask at(String token) {
        List<Pointer> rests = new ArrayList<>();
        for (Pointer pointer : pointers) {
            if (pointer.isEmpty()) {
                return EVERYTHING;
            }
            if (pointer.beginsWith(token)) {
                rests.add(pointer.rest());
            }
        }
        return new PointerMask(rests);
    }

    @Override
    public RegoValue cover(RegoValue value, Secrets secrets) {
        return hidesAll() ? secrets.hide(value) : value;
    }

    @Override
    public @Nullable Mask below(String token) {
        PointerMask rest = at(token);
        return rest.isEmpty() ? null : rest;
    }
}
