package io.regolith.decision.log;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Fact;
import io.regolith.compile.Location;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over one record that hides credentials, whatever pointers lead to, and the copies of both. */
final class Masking {
    /** Past this many characters of pointers, a record only tells which of its parts has something masked. */
    private static final int MAX_LISTED = 16 << 10;

    private final PointerMask pointers;
    private final Secrets secrets = new Secrets();
    private final Set<String> masked = new LinkedHashSet<>();
    private int listed;

    private Masking(PointerMask pointers) {
        this.pointers = pointers;
    }

    static DecisionRecord apply(PointerMask pointers, DecisionRecord record) {
        if (pointers.isEmpty() && record.facts().isEmpty() && !(record.outcome() instanceof Outcome.Failed)) {
            return record;
        }
        return new Masking(pointers).mask(record);
    }

    /** Copies are sought last, when all secrets are known. In the input only credentials are: replay needs the rest. */
    private DecisionRecord mask(DecisionRecord record) {
        List<Fact> facts = eachFact(record.facts(), this::withoutCredentials);
        RegoValue input = hide(hide(record.input(), copies(), "/input"), pointers.below("input"), "/input");
        facts = eachFact(facts, this::withoutPointedAt);
        int maskedBefore = masked.size();
        RegoValue result = hide(record.result(), pointers.below("result"), "/result");
        // What is hidden in a result came from one of its parts, and nothing tells where it stood there.
        boolean hidesResult =
                masked.size() > maskedBefore || pointers.at("result").hidesAll();
        PointerMask ofParts = hidesResult ? PointerMask.EVERYTHING : pointers.at("parts");
        List<Part> parts =
                eachPart(record.parts(), (part, index) -> withoutPointedAt(part, ofParts.at(index.toString()), index));
        result = hide(result, copies(), "/result");
        parts = eachPart(parts, this::withoutCopies);
        facts = eachFact(facts, this::withoutCopies);

        Outcome outcome = result == null ? record.outcome() : new Outcome.Defined(result);
        if (outcome instanceof Outcome.Failed(ErrorCode code, String message, Location location)) {
            outcome = new Outcome.Failed(
                    code, message(message, pointers.at("error").at("message"), "/error/message"), location);
        }
        return new DecisionRecord(
                record.id(),
                record.requester(),
                record.policy(),
                record.revision(),
                record.dataVersion(),
                record.path(),
                record.strict(),
                input,
                outcome,
                parts,
                facts,
                record.duration(),
                List.copyOf(masked));
    }

    private static List<Fact> eachFact(List<Fact> facts, BiFunction<Fact, String, Fact> change) {
        return IntStream.range(0, facts.size())
                .mapToObj(index -> change.apply(facts.get(index), "/facts/" + index))
                .toList();
    }

    private static List<Part> eachPart(List<Part> parts, BiFunction<Part, Integer, Part> change) {
        return IntStream.range(0, parts.size())
                .mapToObj(index -> change.apply(parts.get(index), index))
                .toList();
    }

    private Part withoutPointedAt(Part part, PointerMask mask, int index) {
        // Hidden without becoming secrets, or every word of a part would be masked wherever else it stands.
        if (mask.hidesAll() && part.outcome() instanceof Outcome.Defined) {
            masked.add("/parts/" + index + "/result");
            return new Part(part.name(), part.path(), new Outcome.Defined(Mask.MARK));
        }
        return withResult(part, mask.below("result"), index);
    }

    private Part withoutCopies(Part part, int index) {
        if (part.outcome() instanceof Outcome.Failed(ErrorCode code, String message, Location location)) {
            String covered = message(message, pointers.at("error").at("message"), "/parts/" + index + "/error/message");
            return new Part(part.name(), part.path(), new Outcome.Failed(code, covered, location));
        }
        return withResult(part, copies(), index);
    }

    private Part withResult(Part part, @Nullable Mask mask, int index) {
        return mask != null && part.outcome() instanceof Outcome.Defined(RegoValue value)
                ? new Part(
                        part.name(),
                        part.path(),
                        new Outcome.Defined(new Walk("/parts/" + index + "/result").visit(value, mask)))
                : part;
    }

    private Fact withoutCredentials(Fact fact, String place) {
        return mask(fact, Credentials.ofOperands(fact), Credentials.ofResult(fact), place);
    }

    private Fact withoutPointedAt(Fact fact, String place) {
        PointerMask ofFunction = pointers.at("facts").at(fact.function());
        PointerMask result = ofFunction.at("result");
        // http.send gives the body twice.
        if (!result.at("body").isEmpty()) {
            result = result.and(new PointerMask(List.of(new Pointer(List.of("raw_body")))));
        }
        return mask(fact, ofFunction.below("operands"), result, place);
    }

    private Fact withoutCopies(Fact fact, String place) {
        Fact clean = mask(fact, copies(), copies(), place);
        if (fact.failure() == null) {
            return clean;
        }
        PointerMask failure = pointers.at("facts").at(fact.function()).at("error");
        return new Fact(clean.function(), clean.operands(), null, message(fact.failure(), failure, place + "/error"));
    }

    private Fact mask(Fact fact, @Nullable Mask ofOperands, @Nullable Mask ofResult, String place) {
        RegoValue operands = hide(fact.operands(), ofOperands, place + "/operands");
        return new Fact(
                fact.function(),
                operands instanceof RegoArray array
                        ? array
                        : RegoArray.copyOf(Collections.nCopies(fact.operands().size(), Mask.MARK)),
                hide(fact.result(), ofResult, place + "/result"),
                fact.failure());
    }

    private String message(String message, PointerMask mask, String place) {
        String covered = mask.hidesAll() || secrets.mayBeQuotedIn(message)
                ? Mask.MARK.value()
                : Credentials.coverText(message, secrets);
        if (!covered.equals(message)) {
            masked.add(place);
        }
        return covered;
    }

    private @Nullable Mask copies() {
        return secrets.isEmpty() ? null : secrets;
    }

    private @Nullable RegoValue hide(@Nullable RegoValue value, @Nullable Mask mask, String place) {
        return value == null || mask == null ? value : new Walk(place).visit(value, mask);
    }

    /** Goes down one part of the record, and shares with the original all that it leaves unchanged. */
    private final class Walk {
        private final String root;
        private final List<String> tokens = new ArrayList<>();

        Walk(String root) {
            this.root = root;
        }

        @SuppressWarnings("ReferenceEquality") // A mask gives the very value back to say that it may be kept.
        RegoValue visit(RegoValue value, Mask mask) {
            RegoValue covered = mask.cover(value, secrets);
            if (covered != value) {
                note();
                return covered;
            }
            if (!(value instanceof RegoCollection collection)) {
                return value;
            }
            RegoValue[] entries = null;
            for (int position = 0; position < collection.size(); position++) {
                RegoValue entry = visitEntry(collection, position, mask);
                if (entry != collection.valueAt(position)) {
                    entries = entries == null ? collection.values().toArray(RegoValue[]::new) : entries;
                    entries[position] = entry;
                }
            }
            return entries == null ? value : rebuild(collection, entries);
        }

        private RegoValue visitEntry(RegoCollection collection, int position, Mask mask) {
            String token = Pointer.tokenAt(collection, position);
            Mask below = mask.below(token);
            if (below == null) {
                return collection.valueAt(position);
            }
            tokens.add(token);
            RegoValue entry = visit(collection.valueAt(position), below);
            tokens.removeLast();
            return entry;
        }

        /** A set becomes the array that JSON makes of it, where masked members neither merge nor move. */
        private static RegoValue rebuild(RegoCollection original, RegoValue[] entries) {
            if (!(original instanceof RegoObject)) {
                return RegoArray.of(entries);
            }
            RegoObject.Builder object = RegoObject.builder();
            for (int position = 0; position < entries.length; position++) {
                object.put(original.keyAt(position), entries[position]);
            }
            return object.build();
        }

        private void note() {
            String pointer = listed < MAX_LISTED ? root + new Pointer(tokens) : root;
            if (masked.add(pointer)) {
                listed += pointer.length();
            }
        }
    }
}
