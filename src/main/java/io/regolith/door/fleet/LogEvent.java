package io.regolith.door.fleet;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Fact;
import io.regolith.builtin.Limits;
import io.regolith.compile.Location;
import io.regolith.decision.Ids;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.Requester;
import io.regolith.engine.Outcome;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import io.vertx.core.net.impl.URIDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One event of OPA's decision log. */
record LogEvent(AgentJson event) {
    static final String DOOR = "agent";

    /** A record from the future would head every search, and outstay the log's limit on age. */
    private static final Duration MAX_CLOCK_LEAD = Duration.ofMinutes(15);

    private static final int MAX_ID_LENGTH = 1024;
    private static final Pattern TRACE_ID = Pattern.compile("[0-9a-f]{32}");
    private static final String CALLS = "nd_builtin_cache";
    private static final JsonReader OPERANDS = new JsonReader(Limits.MAX_DEPTH);

    /** Why the event can be no record, whichever policy it belongs to. */
    Optional<Skip> fault(Instant now) {
        String id = event.text("decision_id");
        Instant time = event.time("timestamp").orElse(null);
        if (id.isEmpty() || id.length() > MAX_ID_LENGTH || time == null) {
            return Optional.of(Skip.MALFORMED);
        }
        if (!event.text("query").isEmpty()) {
            return Optional.of(Skip.AD_HOC_QUERY);
        }
        return time.isAfter(now.plus(MAX_CLOCK_LEAD)) ? Optional.of(Skip.FUTURE) : Optional.empty();
    }

    /** Those of the agent's bundles that came from Regolith. An event names them all, and not the one that decided. */
    List<Edition> editions() {
        AgentJson bundles = event.object("bundles");
        return bundles.names().stream()
                .flatMap(name -> Edition.parse(bundles.object(name).text("revision")).stream())
                .toList();
    }

    /** What was asked, below {@code data}. OPA logs it as it stood in the URL. */
    List<String> path() {
        return Stream.of(event.text("path").split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .map(LogEvent::decoded)
                .toList();
    }

    /** For an event without a {@link #fault}. The same event always gives the same id. */
    DecisionRecord toRecord(Edition edition, String caller) {
        String id = event.text("decision_id");
        String traceId = event.text("trace_id");
        List<String> hidden = Stream.concat(event.texts("erased").stream(), event.texts("masked").stream())
                .toList();
        // A call with a part missing would be replayed as if it were whole.
        boolean callsIntact = hidden.stream().noneMatch(pointer -> pointer.startsWith("/" + CALLS));
        return new DecisionRecord(
                Ids.derived(event.time("timestamp").orElseThrow(), edition.policy() + "/" + id),
                new Requester(DOOR, caller, id, TRACE_ID.matcher(traceId).matches() ? traceId : null),
                edition.policy(),
                edition.revision(),
                edition.dataVersion(),
                path(),
                /* strict= */ false,
                event.json().get("input"),
                outcome(hidden),
                List.of(),
                callsIntact ? facts() : List.of(),
                Duration.ofNanos(Math.max(0, event.object("metrics").number("timer_rego_query_eval_ns"))),
                hidden.stream()
                        .filter(pointer -> pointer.startsWith("/input") || pointer.startsWith("/result"))
                        .toList());
    }

    private Outcome outcome(List<String> hidden) {
        if (event.json().get("error") instanceof RegoValue error && !(error instanceof RegoNull)) {
            return failure(AgentJson.of(
                    error instanceof RegoArray several && !several.isEmpty() ? several.valueAt(0) : error));
        }
        if (event.json().get("result") instanceof RegoValue result) {
            return new Outcome.Defined(result);
        }
        return hidden.contains("/result") ? new Outcome.Defined(DecisionRecord.MARK) : new Outcome.Undefined();
    }

    private static Outcome failure(AgentJson error) {
        ErrorCode code = Stream.of(ErrorCode.values())
                .filter(known -> known.code().equals(error.text("code")))
                .findFirst()
                .orElse(ErrorCode.INTERNAL);
        AgentJson place = error.object("location");
        Location location = place.text("file").isEmpty()
                ? null
                : new Location(place.text("file"), (int) place.number("row"), (int) place.number("col"));
        return new Outcome.Failed(code, error.text("message"), location);
    }

    /** OPA lists each function's results under the JSON of their operands. */
    private List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        AgentJson calls = event.object(CALLS);
        for (String function : calls.names()) {
            AgentJson results = calls.object(function);
            for (String key : results.names()) {
                operands(key)
                        .ifPresent(operands -> facts.add(
                                new Fact(function, operands, results.json().get(key), null)));
            }
        }
        return facts;
    }

    private static Optional<RegoArray> operands(String json) {
        try {
            return OPERANDS.read(json) instanceof RegoArray operands ? Optional.of(operands) : Optional.empty();
        } catch (JsonException _) {
            return Optional.empty();
        }
    }

    private static String decoded(String segment) {
        try {
            return URIDecoder.decodeURIComponent(segment, false);
        } catch (IllegalArgumentException _) {
            return segment;
        }
    }
}
