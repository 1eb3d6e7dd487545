package io.regolith.door.fleet;

import io.regolith.access.Role;
import io.regolith.builtin.Limits;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.Snapshot;
import io.regolith.decision.log.ReportedDecisions;
import io.regolith.http.Callers;
import io.regolith.http.GzipBodies;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoArray;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestPath;

/** What agents send. Any answer but a success has them send it again. */
@Path(FleetRoutes.ROOT)
@Tag(name = "OPA agents")
@APIResponse(responseCode = "413", description = "The body is too large, packed or unpacked")
@APIResponse(responseCode = "415", description = "The Content-Encoding is not gzip")
public final class UploadsResource {
    private static final Logger LOG = Logger.getLogger(UploadsResource.class);

    /** An agent has already taken these inputs, and one deep input must not hold up its whole log. */
    private static final JsonReader EVENTS = new JsonReader(Limits.MAX_DEPTH);

    private final GzipBodies gzip;
    private final JsonBodies json;
    private final LiveSnapshot snapshot;
    private final Revisions revisions;
    private final ReportedDecisions log;
    private final Agents agents;

    UploadsResource(
            GzipBodies gzip,
            JsonBodies json,
            LiveSnapshot snapshot,
            Revisions revisions,
            ReportedDecisions log,
            Agents agents) {
        this.gzip = gzip;
        this.json = json;
        this.snapshot = snapshot;
        this.revisions = revisions;
        this.log = log;
        this.agents = agents;
    }

    @POST
    @Path("logs")
    @Operation(summary = "Take an agent's decision log. An event that comes again is stored once")
    @RequestBody(
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(type = SchemaType.ARRAY, implementation = Object.class)))
    @APIResponse(responseCode = "200", description = "How many events were taken, and why the others were not")
    public LogReceipt logs(@Context RoutingContext exchange, byte[] body) {
        return gzip.unpacked(exchange, body, plain -> store(exchange, events(plain)));
    }

    @POST
    @Path("status")
    @Operation(summary = "Take an agent's status")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "AgentStatus")))
    @APIResponse(responseCode = "204", description = "Stored")
    public void status(@Context RoutingContext exchange, byte[] body) {
        StatusReport report = gzip.unpacked(exchange, body, plain -> StatusReport.of(json.parse(plain)));
        agents.report(report, Callers.nameOf(exchange), Callers.addressOf(exchange));
    }

    @POST
    @Path("status/{partition}")
    @Operation(summary = "Take the status of an agent that has a partition_name, which makes no difference")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "AgentStatus")))
    @APIResponse(responseCode = "204", description = "Stored")
    public void statusOfPartition(@RestPath String partition, @Context RoutingContext exchange, byte[] body) {
        status(exchange, body);
    }

    private LogReceipt store(RoutingContext exchange, List<LogEvent> events) {
        Snapshot current = snapshot.current();
        if (!current.isLoaded() || snapshot.isStale()) {
            throw Problem.unavailable("this replica does not know what the policies mask; ask another");
        }
        var upload = new LogUpload(revisions, current, Callers.nameOf(exchange));
        for (LogEvent event : events) {
            event.editions()
                    .forEach(edition -> Callers.require(
                            exchange, Role.EVALUATE, edition.policy().repository()));
            upload.add(event);
        }
        log.store(upload.decisions());
        if (!upload.skipped().isEmpty()) {
            LOG.infof(
                    "Some decisions from the agent at %s are not recorded: %s",
                    Callers.addressOf(exchange), upload.skipped());
        }
        Map<String, Integer> skipped = new TreeMap<>();
        upload.skipped().forEach((reason, count) -> skipped.put(reason.toString(), count));
        return new LogReceipt(upload.decisions().size(), skipped);
    }

    private static List<LogEvent> events(byte[] body) {
        try {
            if (EVENTS.read(body) instanceof RegoArray events) {
                return events.values().stream()
                        .map(AgentJson::of)
                        .map(LogEvent::new)
                        .toList();
            }
        } catch (JsonException malformed) {
            throw JsonBodies.malformed(malformed);
        }
        throw new Problem(400, "invalid_log", "the body must be a JSON array of events");
    }

    record LogReceipt(int accepted, Map<String, Integer> skipped) {}
}
