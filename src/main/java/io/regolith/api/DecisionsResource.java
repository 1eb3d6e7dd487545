package io.regolith.api;

import io.regolith.access.Caller;
import io.regolith.access.Role;
import io.regolith.decision.log.DecisionLog;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.DecisionRecords;
import io.regolith.decision.log.DecisionRecords.Count;
import io.regolith.decision.log.DecisionRecords.Page;
import io.regolith.decision.log.Filter;
import io.regolith.decision.replay.Explainer;
import io.regolith.decision.replay.TestWriter;
import io.regolith.http.Callers;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Format;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The decision log. */
@Path("/api/v1/decisions")
@Tag(name = "Decisions")
public final class DecisionsResource {
    private static final String JSON_LINES = "application/x-ndjson";
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;
    private static final int MAX_BUCKETS = 2000;

    private final DecisionRecords records;
    private final DecisionLog log;
    private final Explainer explainer;

    DecisionsResource(DecisionRecords records, DecisionLog log, Explainer explainer) {
        this.records = records;
        this.log = log;
        this.explainer = explainer;
    }

    @GET
    @Operation(
            summary = "Search decisions, newest first",
            description = "Pass `next` of an answer as `cursor` for the page after it.")
    public Response search(
            @BeanParam DecisionParams params,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String cursor,
            @Context UriInfo request,
            @Context RoutingContext exchange) {
        DecisionParams.requireKnown(request, "limit", "cursor");
        Page page = records.search(
                after(cursor, params.toFilter(exchange)), limit(limit, MAX_PAGE).orElse(DEFAULT_PAGE));
        RegoObject.Builder answer = RegoObject.builder()
                .put(
                        "decisions",
                        RegoArray.copyOf(page.records().stream()
                                .map(record -> DecisionView.of(record, Callers.of(exchange)))
                                .toList()));
        if (page.next() != null) {
            answer.put("next", page.next().toString());
        }
        return json(answer.build());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Get one decision")
    public Response get(@RestPath String id, @Context RoutingContext exchange) {
        Caller caller = Callers.of(exchange);
        return json(DecisionView.of(find(id, caller), caller));
    }

    @GET
    @Path("{id}/explain")
    @Operation(summary = "Explain a decision: the value of each rule that ran, and the outside calls")
    @APIResponse(responseCode = "200", description = "The decision, with an `explanation`")
    @APIResponse(responseCode = "409", description = "The revision that made it cannot be run")
    public Response explain(@RestPath String id, @Context RoutingContext exchange) {
        Caller caller = Callers.of(exchange);
        DecisionRecord record = find(id, caller);
        Callers.require(exchange, Role.INPUTS, record.policy().repository());
        Explainer.Explained explained = explainer
                .explain(record)
                .orElseThrow(
                        () -> new Problem(409, "revision_unfit", "the revision that made this decision cannot be run"));
        return json(DecisionView.of(record, caller).toBuilder()
                .put(
                        "explanation",
                        ExplanationView.of(
                                        explained.explanation(),
                                        explained.repeated().facts(),
                                        explained.modules())
                                .toBuilder()
                                .put("reproduced", explained.reproduced())
                                .put("sameData", explained.sameData())
                                .build())
                .build());
    }

    @GET
    @Path("{id}/test")
    @Produces(MediaType.TEXT_PLAIN)
    @Operation(summary = "Write a decision as a Rego test")
    @APIResponse(
            responseCode = "200",
            description = "A module to save beside the policy, with a name that ends in _test.rego")
    @APIResponse(responseCode = "404", description = "No such decision")
    @APIResponse(responseCode = "409", description = "No test can repeat it")
    public String test(@RestPath String id, @Context RoutingContext exchange) {
        DecisionRecord record = find(id, Callers.of(exchange));
        Callers.require(exchange, Role.INPUTS, record.policy().repository());
        return TestWriter.of(record)
                .orElseThrow(() -> new Problem(
                        409, "not_testable", "no test can repeat a decision of several parts, or one on all of data"));
    }

    @GET
    @Path("export")
    @Operation(summary = "Export decisions as JSON Lines, newest first")
    @APIResponse(
            responseCode = "200",
            description = "One decision on each line",
            content = @Content(mediaType = JSON_LINES))
    public Response export(
            @BeanParam DecisionParams params,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String cursor,
            @Context UriInfo request,
            @Context RoutingContext exchange) {
        DecisionParams.requireKnown(request, "limit", "cursor");
        long most = limit(limit, Integer.MAX_VALUE).map(Long::valueOf).orElse(Long.MAX_VALUE);
        Iterator<DecisionRecord> found = records.stream(after(cursor, params.toFilter(exchange)))
                .limit(most)
                .iterator();
        StreamingOutput lines = out -> {
            while (found.hasNext()) {
                out.write(JsonWriter.PLAIN.toBytes(DecisionView.of(found.next(), Callers.of(exchange))));
                out.write('\n');
            }
        };
        return Response.ok(lines, JSON_LINES).build();
    }

    @GET
    @Path("counts")
    @Operation(
            summary = "Count decisions over time, by outcome, with their latency",
            description = "By default, the last 24 hours with an `interval` of 1h.")
    public CountsView counts(
            @BeanParam DecisionParams params,
            @RestQuery @Nullable String interval,
            @Context UriInfo request,
            @Context RoutingContext exchange) {
        DecisionParams.requireKnown(request, "interval");
        Duration width =
                DecisionParams.parse("interval", DecisionParams.given(interval).orElse("1h"), Format.DURATION);
        Instant to = DecisionParams.given(params.to())
                .map(text -> DecisionParams.time("to", text))
                .orElseGet(Instant::now);
        Instant from = DecisionParams.given(params.from())
                .map(text -> DecisionParams.time("from", text))
                .orElseGet(() -> dayBefore(to, width));
        List<Instant> starts = Stream.iterate(from, start -> start.isBefore(to), start -> start.plus(width))
                .limit(MAX_BUCKETS + 1)
                .toList();
        if (starts.size() > MAX_BUCKETS) {
            throw DecisionParams.invalid("interval", "must divide the time into at most " + MAX_BUCKETS + " parts");
        }
        return new CountsView(records.count(params.toFilter(exchange).to(to), starts).stream()
                .map(CountView::of)
                .toList());
    }

    @GET
    @Path("status")
    @Operation(summary = "Show how this replica's decision log is keeping up")
    public StatusView status() {
        DecisionLog.Status status = log.status();
        return new StatusView(
                DecisionView.name(status.mode()),
                status.stored(),
                status.backlog(),
                status.queueBytes(),
                status.spillBytes(),
                status.dropped(),
                status.refused());
    }

    record CountsView(List<CountView> counts) {}

    record CountView(
            Instant time,
            long total,
            long defined,
            long undefined,
            long error,
            long p50Nanos,
            long p95Nanos,
            long p99Nanos) {
        static CountView of(Count count) {
            return new CountView(
                    count.start(),
                    count.defined() + count.undefined() + count.errors(),
                    count.defined(),
                    count.undefined(),
                    count.errors(),
                    count.durations().percentile(50).toNanos(),
                    count.durations().percentile(95).toNanos(),
                    count.durations().percentile(99).toNanos());
        }
    }

    record StatusView(
            String mode, long stored, long backlog, long queueBytes, long spillBytes, long dropped, long refused) {}

    /** Rounded down, so that hours begin on the hour. */
    private static Instant dayBefore(Instant to, Duration width) {
        Instant start = to.minus(Duration.ofDays(1)).truncatedTo(ChronoUnit.SECONDS);
        return start.minusSeconds(Math.floorMod(start.getEpochSecond(), Math.max(1, width.toSeconds())));
    }

    private static Optional<Integer> limit(@Nullable String limit, int max) {
        return DecisionParams.optional("limit", limit, Format.integer(1, max));
    }

    private static Filter after(@Nullable String cursor, Filter filter) {
        return DecisionParams.narrow(
                filter,
                cursor,
                (all, text) -> all.before(DecisionParams.id(text)
                        .orElseThrow(() ->
                                DecisionParams.invalid("cursor", "must be the value of next in an earlier answer"))));
    }

    private DecisionRecord find(String id, Caller caller) {
        return DecisionParams.id(id)
                .flatMap(records::find)
                .filter(record -> caller.may(Role.READ, record.policy().repository()))
                .orElseThrow(() -> new Problem(404, "unknown_decision", "the log has no decision with this id"));
    }

    private static Response json(RegoValue value) {
        return Reply.json(200, JsonWriter.PLAIN, value).toResponse();
    }
}
