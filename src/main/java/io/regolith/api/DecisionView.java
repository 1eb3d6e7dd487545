package io.regolith.api;

import io.regolith.access.Caller;
import io.regolith.access.Role;
import io.regolith.builtin.Fact;
import io.regolith.compile.Location;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.OutcomeKind;
import io.regolith.decision.log.Part;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A record of the decision log as JSON. It is built of Rego values, whose numbers keep their text. */
final class DecisionView {
    private DecisionView() {}

    /** What is absent or undefined is left out. */
    static RegoObject of(DecisionRecord record, Caller reader) {
        RegoObject.Builder view = RegoObject.builder()
                .put("id", record.id().toString())
                .put("time", record.time().toString())
                .put("door", record.requester().door())
                .put("policy", record.policy().toString())
                .put("revision", record.revision().hash())
                .put("dataVersion", record.dataVersion())
                .put("path", RegoArray.ofStrings(record.path()))
                .put("strict", record.strict())
                .put("outcome", name(OutcomeKind.of(record.outcome())))
                .put("durationNanos", record.duration().toNanos())
                .put("masked", RegoArray.ofStrings(record.masked()));
        putText(view, "caller", record.requester().caller());
        putText(view, "evaluationId", record.requester().evaluationId());
        putText(view, "traceId", record.requester().traceId());
        if (!reader.may(Role.INPUTS, record.policy().repository())) {
            return withheld(view, record.outcome());
        }
        view.put(
                "facts",
                RegoArray.copyOf(record.facts().stream().map(DecisionView::of).toList()));
        putValue(view, "input", record.input());
        if (!record.parts().isEmpty()) {
            view.put(
                    "parts",
                    RegoArray.copyOf(
                            record.parts().stream().map(DecisionView::of).toList()));
        }
        return withOutcome(view, record.outcome());
    }

    private static RegoObject of(Part part) {
        RegoObject.Builder view = RegoObject.builder()
                .put("name", part.name())
                .put("path", RegoArray.ofStrings(part.path()))
                .put("outcome", name(OutcomeKind.of(part.outcome())));
        return withOutcome(view, part.outcome());
    }

    private static RegoObject withOutcome(RegoObject.Builder view, Outcome outcome) {
        return switch (outcome) {
            case Outcome.Defined(RegoValue value) -> view.put("result", value).build();
            case Outcome.Failed failed -> view.put("error", of(failed)).build();
            case Outcome.Undefined() -> view.build();
        };
    }

    static RegoObject of(Fact fact) {
        RegoObject.Builder view =
                RegoObject.builder().put("function", fact.function()).put("operands", fact.operands());
        putValue(view, "result", fact.result());
        putText(view, "error", fact.failure());
        return view.build();
    }

    static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A result, a fact and an error's message can all repeat the input. */
    private static RegoObject withheld(RegoObject.Builder view, Outcome outcome) {
        if (outcome instanceof Outcome.Failed failed) {
            view.put(
                    "error",
                    RegoObject.builder().put("code", failed.code().code()).build());
        }
        return view.put("withheld", true).build();
    }

    private static RegoObject of(Outcome.Failed failed) {
        RegoObject.Builder error =
                RegoObject.builder().put("code", failed.code().code()).put("message", failed.message());
        Location place = failed.location();
        if (place != null) {
            error.put("location", place.toJson());
        }
        return error.build();
    }

    private static void putText(RegoObject.Builder view, String key, @Nullable String text) {
        putValue(view, key, text == null ? null : RegoString.of(text));
    }

    private static void putValue(RegoObject.Builder view, String key, @Nullable RegoValue value) {
        if (value != null) {
            view.put(key, value);
        }
    }
}
