package io.regolith.door.authzen;

import io.regolith.decision.Answer;
import io.regolith.http.Batches;
import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The items of a batch, each with its defaults filled in. A malformed one is denied in its place, and never evaluated. */
final class Evaluations {
    private final Semantic semantic;
    private final List<Item> items = new ArrayList<>();

    private sealed interface Item {}

    private record Valid(RegoObject request) implements Item {}

    private record Malformed(Problem fault) implements Item {}

    /** Throws a {@link Problem} with status 400 if the options or the defaults are of the wrong type. */
    Evaluations(RegoObject request, RegoArray listed) {
        this.semantic = Semantic.of(request);
        RegoObject defaults = defaults(request);
        for (RegoValue entry : listed.values()) {
            items.add(item(defaults, entry));
            if (items.getLast() instanceof Malformed && semantic.endsWith(false)) {
                break;
            }
        }
    }

    /** Empty if the request is a single evaluation. */
    static RegoArray listedIn(RegoObject request) {
        return switch (Requests.member(request, "evaluations")) {
            case null -> RegoArray.EMPTY;
            case RegoArray listed -> listed;
            case RegoValue other -> throw Requests.mustBe("evaluations", "an array", other);
        };
    }

    /** What there is to evaluate, in order. */
    List<RegoObject> inputs() {
        return items.stream()
                .filter(Valid.class::isInstance)
                .map(item -> ((Valid) item).request())
                .toList();
    }

    /** For {@link Batches.Batch#endsWith}. */
    @Nullable
    Predicate<Answer> endsWith() {
        return semantic == Semantic.EXECUTE_ALL
                ? null
                : answer -> semantic.endsWith(Verdict.ofItem(answer).permitted());
    }

    /** The response, given the answers to the {@link #inputs} up to the one that ended the batch. */
    RegoObject response(List<Answer> answers) {
        Iterator<Answer> next = answers.iterator();
        List<RegoObject> verdicts = new ArrayList<>();
        for (Item item : items) {
            Verdict verdict =
                    switch (item) {
                        case Valid _ -> Verdict.ofItem(next.next());
                        case Malformed(Problem fault) -> Verdict.failed(fault);
                    };
            verdicts.add(verdict.toJson());
            if (semantic.endsWith(verdict.permitted())) {
                break;
            }
        }
        return RegoObject.of("evaluations", RegoArray.copyOf(verdicts));
    }

    private static RegoObject defaults(RegoObject request) {
        RegoObject.Builder defaults = RegoObject.builder();
        for (String name : Requests.SHARED) {
            if (Requests.member(request, name) instanceof RegoValue value) {
                defaults.put(name, Requests.asObject(value, name));
            }
        }
        return defaults.build();
    }

    /** An item's member replaces the default as a whole. */
    private static Item item(RegoObject defaults, RegoValue entry) {
        try {
            RegoObject.Builder request = defaults.toBuilder();
            Requests.asObject(entry, "an evaluation").forEach((name, value) -> {
                if (!(value instanceof RegoNull)) {
                    request.put(name, value);
                }
            });
            return new Valid(Requests.checked(request.build()));
        } catch (Problem fault) {
            return new Malformed(fault);
        }
    }
}
