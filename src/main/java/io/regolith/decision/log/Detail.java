package io.regolith.decision.log;

import io.netty.buffer.ByteBuf;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Fact;
import io.regolith.compile.Location;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a record that the column {@code detail} holds. A stored format: one array of them, in this order, in
 * which something that can be absent is an array of one element or none. New ones go at the end, and the last is left out if it is empty.
 */
record Detail(
        List<String> path,
        boolean strict,
        @Nullable RegoValue input,
        Outcome outcome,
        List<Fact> facts,
        List<String> masked,
        List<Part> parts) {
    private static final int PARTS = 6;

    static void write(DecisionRecord record, ByteBuf out) {
        RegoArray always = RegoArray.of(
                strings(record.path()),
                RegoBoolean.of(record.strict()),
                optional(record.input()),
                outcome(record.outcome()),
                array(record.facts(), Detail::fact),
                strings(record.masked()));
        ValueCodec.write(record.parts().isEmpty() ? always : withParts(always, record.parts()), out);
    }

    private static RegoArray withParts(RegoArray always, List<Part> parts) {
        List<RegoValue> all = new ArrayList<>(always.values());
        all.add(array(
                parts,
                part -> RegoArray.of(RegoString.of(part.name()), strings(part.path()), outcome(part.outcome()))));
        return RegoArray.copyOf(all);
    }

    static Detail read(byte[] bytes) {
        List<RegoValue> parts = elements(ValueCodec.read(ByteBuffer.wrap(bytes)));
        return new Detail(
                list(parts.get(0), Detail::text),
                parts.get(1).equals(RegoBoolean.TRUE),
                orNull(parts.get(2)),
                readOutcome(parts.get(3)),
                list(parts.get(4), Detail::readFact),
                list(parts.get(5), Detail::text),
                parts.size() > PARTS ? list(parts.get(PARTS), Detail::readPart) : List.of());
    }

    private static Part readPart(RegoValue stored) {
        List<RegoValue> fields = elements(stored);
        return new Part(text(fields.get(0)), list(fields.get(1), Detail::text), readOutcome(fields.get(2)));
    }

    private static RegoValue outcome(Outcome outcome) {
        return switch (outcome) {
            case Outcome.Undefined() -> RegoArray.EMPTY;
            case Outcome.Defined(RegoValue value) -> RegoArray.of(value);
            case Outcome.Failed failed ->
                RegoArray.of(
                        RegoString.of(failed.code().code()),
                        RegoString.of(failed.message()),
                        location(failed.location()));
        };
    }

    private static Outcome readOutcome(RegoValue stored) {
        List<RegoValue> parts = elements(stored);
        return switch (parts.size()) {
            case 0 -> new Outcome.Undefined();
            case 1 -> new Outcome.Defined(parts.getFirst());
            default -> new Outcome.Failed(readCode(text(parts.get(0))), text(parts.get(1)), readLocation(parts.get(2)));
        };
    }

    /** A replica of a later version may have written a code that this one lacks. */
    private static ErrorCode readCode(String stored) {
        return Arrays.stream(ErrorCode.values())
                .filter(code -> code.code().equals(stored))
                .findFirst()
                .orElse(ErrorCode.INTERNAL);
    }

    private static RegoValue location(@Nullable Location place) {
        return place == null
                ? RegoArray.EMPTY
                : RegoArray.of(RegoString.of(place.file()), RegoNumber.of(place.row()), RegoNumber.of(place.column()));
    }

    private static @Nullable Location readLocation(RegoValue stored) {
        List<RegoValue> parts = elements(stored);
        return parts.isEmpty() ? null : new Location(text(parts.get(0)), integer(parts.get(1)), integer(parts.get(2)));
    }

    private static RegoValue fact(Fact fact) {
        return RegoArray.of(
                RegoString.of(fact.function()),
                fact.operands(),
                optional(fact.result()),
                optional(fact.failure() == null ? null : RegoString.of(fact.failure())));
    }

    private static Fact readFact(RegoValue stored) {
        List<RegoValue> parts = elements(stored);
        RegoValue failure = orNull(parts.get(3));
        return new Fact(
                text(parts.get(0)),
                (RegoArray) parts.get(1),
                orNull(parts.get(2)),
                failure == null ? null : text(failure));
    }

    private static RegoArray strings(List<String> texts) {
        return array(texts, RegoString::of);
    }

    private static <T> RegoArray array(List<T> items, Function<T, RegoValue> conversion) {
        var elements = new RegoValue[items.size()];
        Arrays.setAll(elements, position -> conversion.apply(items.get(position)));
        return RegoArray.of(elements);
    }

    private static <T> List<T> list(RegoValue array, Function<RegoValue, T> conversion) {
        return elements(array).stream().map(conversion).toList();
    }

    private static RegoArray optional(@Nullable RegoValue value) {
        return value == null ? RegoArray.EMPTY : RegoArray.of(value);
    }

    private static @Nullable RegoValue orNull(RegoValue optional) {
        return optional.get(RegoNumber.of(0));
    }

    private static List<RegoValue> elements(RegoValue array) {
        return ((RegoArray) array).values();
    }

    private static String text(RegoValue string) {
        return ((RegoString) string).value();
    }

    private static int integer(RegoValue number) {
        return (int) ((RegoNumber) number).longValue();
    }
}
