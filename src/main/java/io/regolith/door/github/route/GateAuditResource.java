package io.regolith.door.github.route;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.regolith.access.Role;
import io.regolith.access.Scope;
import io.regolith.decision.log.DecisionRecords;
import io.regolith.decision.log.Filter;
import io.regolith.door.github.Check;
import io.regolith.door.github.GitHubGate;
import io.regolith.door.github.app.Deliveries;
import io.regolith.door.github.app.Deliveries.Post;
import io.regolith.http.Callers;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Format;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The gate's part of the decision log. */
@Path("/github/audit")
@Tag(name = GitHubDoor.TAG)
@Produces(MediaType.APPLICATION_JSON)
public final class GateAuditResource {
    private static final Filter GATE =
            Filter.ALL.door(GitHubGate.DOOR).within(new Scope.Only(Set.of(Check.REPOSITORY)));
    private static final int DEFAULT_LIMIT = 50;
    private static final int MAX_LIMIT = 500;
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final String SINCE = "At this ISO 8601 time or later. Without an offset it is in UTC";

    private final DecisionRecords records;
    private final Deliveries deliveries;

    GateAuditResource(DecisionRecords records, Deliveries deliveries) {
        this.records = records;
        this.deliveries = deliveries;
    }

    @GET
    @Operation(summary = "List the gate's verdicts, newest first")
    @APIResponse(
            responseCode = "200",
            description = "An array of events",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.ARRAY)))
    @APIResponse(responseCode = "422", description = "A parameter is invalid, or the search takes too long")
    public Response list(
            @RestQuery @Parameter(description = "1 to 500; 50 by default") @Nullable String limit,
            @RestQuery @Parameter(description = "pullrequest or deploy") @Nullable String policy,
            @RestQuery @Parameter(description = "allow or deny") @Nullable String decision,
            @RestQuery @Nullable String environment,
            @RestQuery @Parameter(description = SINCE) @Nullable String since,
            @Context RoutingContext exchange) {
        int most = parameter("limit", limit, Format.integer(1, MAX_LIMIT)).orElse(DEFAULT_LIMIT);
        List<GateEvent> events = events(since)
                .filter(having(GateEvent::policy, policy))
                .filter(having(GateEvent::decision, decision))
                .filter(having(GateEvent::environment, environment))
                .limit(most)
                .toList();
        return json(RegoArray.copyOf(views(events, exchange)));
    }

    @GET
    @Path("summary")
    @Operation(summary = "Count the gate's verdicts by decision, policy and environment")
    @APIResponse(
            responseCode = "200",
            description = "The counts",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = GateSummary.class)))
    @APIResponse(responseCode = "422", description = "The time is invalid, or the count takes too long")
    public GateSummary summary(@RestQuery @Parameter(description = SINCE) @Nullable String since) {
        Map<String, Long> decisions = new TreeMap<>();
        Map<String, Long> policies = new TreeMap<>();
        Map<String, Long> environments = new TreeMap<>();
        events(since).forEach(event -> {
            decisions.merge(event.decision(), 1L, Long::sum);
            policies.merge(event.policy(), 1L, Long::sum);
            environments.merge(event.environment(), 1L, Long::sum);
        });
        environments.remove("");
        return new GateSummary(
                policies.values().stream().mapToLong(count -> count).sum(), decisions, policies, environments);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Get one verdict by its audit id")
    @APIResponse(
            responseCode = "200",
            description = "The event",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            requiredProperties = {"id", "timestamp", "policy", "decision", "violations"
                                            })))
    @APIResponse(responseCode = "404", description = "The log has no verdict with this id")
    public Response get(@RestPath String id, @Context RoutingContext exchange) {
        GateEvent event = uuid(id).flatMap(records::find)
                .filter(record -> record.requester().door().equals(GitHubGate.DOOR)
                        && record.policy().repository().equals(Check.REPOSITORY))
                .map(GateEvent::new)
                .orElseThrow(() -> new Problem(404, "unknown_decision", "the log has no verdict with this id"));
        return json(views(List.of(event), exchange).getFirst());
    }

    @JsonNaming(SnakeCaseStrategy.class)
    record GateSummary(
            long total, Map<String, Long> byDecision, Map<String, Long> byPolicy, Map<String, Long> byEnvironment) {}

    /** Lazy. It ends with an error rather than with a part that would pass for the whole. */
    private Stream<GateEvent> events(@Nullable String since) {
        Filter filter = parameter("since", since, GateAuditResource::time)
                .map(GATE::from)
                .orElse(GATE);
        Instant deadline = Instant.now().plus(PATIENCE);
        return records.stream(filter).map(record -> {
            if (Instant.now().isAfter(deadline)) {
                throw new Problem(422, "search_too_broad", "the search takes too long; narrow it with since");
            }
            return new GateEvent(record);
        });
    }

    private List<RegoObject> views(List<GateEvent> events, RoutingContext exchange) {
        boolean withInputs = Callers.of(exchange).may(Role.INPUTS, Check.REPOSITORY);
        Map<UUID, Post> posts = deliveries.postsOf(
                events.stream().map(event -> event.record().id()).toList());
        return events.stream()
                .map(event -> event.asJson(posts.get(event.record().id()), withInputs))
                .toList();
    }

    private static Predicate<GateEvent> having(Function<GateEvent, String> member, @Nullable String wanted) {
        return event -> wanted == null || wanted.isEmpty() || wanted.equals(member.apply(event));
    }

    private static <T> Optional<T> parameter(String name, @Nullable String text, Format<T> format) {
        try {
            return Optional.ofNullable(text).filter(given -> !given.isEmpty()).map(format::parse);
        } catch (IllegalArgumentException unfit) {
            throw new Problem(422, "invalid_parameter", name + " " + unfit.getMessage());
        }
    }

    /** The plus of an offset arrives as a space unless the client has escaped it. */
    private static Instant time(String text) {
        String dateAndTime = text.contains("T") ? text.replace(' ', '+') : text + "T00:00";
        try {
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(dateAndTime, Instant::from, LocalDateTime::from);
            return time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : (Instant) time;
        } catch (DateTimeParseException _) {
            throw Format.mustBe("an ISO 8601 time, such as 2030-01-31T12:00:00Z");
        }
    }

    private static Optional<UUID> uuid(String text) {
        try {
            return Optional.of(UUID.fromString(text));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private static Response json(RegoValue value) {
        return Reply.json(200, JsonWriter.PLAIN, value).toResponse();
    }
}
