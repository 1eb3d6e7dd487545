package io.regolith.api;

import io.regolith.access.Caller;
import io.regolith.access.Role;
import io.regolith.catalog.Actor;
import io.regolith.http.Callers;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.source.SourceException;
import io.regolith.source.SourceRefusedException;
import io.regolith.source.SourceSpec;
import io.regolith.source.Sources;
import io.regolith.source.Syncer;
import io.regolith.source.Synchronizer;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** The sources that policies come from. */
@Path("/api/v1/sources")
@Tag(name = "Sources")
public final class SourcesResource {
    private static final String REPOSITORY = "repository";

    private final Sources sources;
    private final Synchronizer synchronizer;
    private final JsonBodies json;

    SourcesResource(Sources sources, Synchronizer synchronizer, JsonBodies json) {
        this.sources = sources;
        this.synchronizer = synchronizer;
        this.json = json;
    }

    @GET
    @Operation(summary = "List the sources, each with its commit, last success and errors")
    public SourcesView list(@Context RoutingContext exchange) {
        Caller caller = Callers.of(exchange);
        return new SourcesView(sources.all().stream()
                .filter(spec -> caller.may(Role.READ, spec.repository()))
                .map(this::view)
                .toList());
    }

    @GET
    @Path("{repository}")
    @Operation(summary = "Show one source")
    public SourceView show(@RestPath String repository) {
        return view(find(repository).spec());
    }

    @POST
    @Operation(summary = "Add a source, which every replica then follows")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "SourceDefinition")))
    @APIResponse(
            responseCode = "201",
            description = "The source is stored, and its first sync has begun",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = SourceView.class)))
    @APIResponse(responseCode = "403", description = "The API may not name this address")
    @APIResponse(responseCode = "409", description = "The repository has a source already, or there are too many")
    public RestResponse<SourceView> add(@Context RoutingContext exchange, byte[] body) {
        return save(json.parse(body), false, Requesters.actor(exchange));
    }

    @PUT
    @Path("{repository}")
    @Operation(summary = "Add or replace a source, credentials included")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "SourceDefinition")))
    @APIResponse(responseCode = "200", description = "The source is replaced")
    @APIResponse(
            responseCode = "201",
            description = "The source is new",
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = SourceView.class)))
    @APIResponse(responseCode = "403", description = "The API may not name this address")
    @APIResponse(responseCode = "409", description = "The source is set at the start, or there are too many")
    public RestResponse<SourceView> put(@RestPath String repository, @Context RoutingContext exchange, byte[] body) {
        RegoValue definition = json.parse(body);
        if (definition instanceof RegoObject fields) {
            if (fields.get(REPOSITORY) instanceof RegoValue named && !named.equals(RegoString.of(repository))) {
                throw new Problem(400, "invalid_source", "repository must be the one in the path, or be left out");
            }
            definition = fields.toBuilder().put(REPOSITORY, repository).build();
        }
        return save(definition, true, Requesters.actor(exchange));
    }

    @DELETE
    @Path("{repository}")
    @Operation(summary = "Remove a source that was added through the API; its policies then count as deleted")
    @APIResponse(responseCode = "204", description = "Removed")
    @APIResponse(responseCode = "409", description = "The source is set at the start")
    public void remove(@RestPath String repository, @Context RoutingContext exchange) {
        try {
            if (!sources.remove(repository, Requesters.actor(exchange))) {
                throw unknownSource();
            }
        } catch (SourceRefusedException refused) {
            throw problem(refused);
        }
    }

    @POST
    @Path("{repository}/sync")
    @Blocking
    @Operation(summary = "Sync a source now, and answer when done with the outcome for each policy")
    @APIResponse(responseCode = "200", description = "The outcome for each policy")
    @APIResponse(responseCode = "502", description = "The source cannot be read")
    public Uni<SyncView> sync(@RestPath String repository) {
        return Uni.createFrom()
                .completionStage(find(repository).syncNow())
                .map(SyncView::of)
                .onFailure(SourceException.class)
                .transform(failure -> new Problem(502, SourceException.CODE, String.valueOf(failure.getMessage())));
    }

    private RestResponse<SourceView> save(RegoValue definition, boolean mayReplace, Actor actor) {
        try {
            Sources.Saved saved = sources.save(definition, mayReplace, actor);
            return RestResponse.status(
                    saved.isNew() ? RestResponse.Status.CREATED : RestResponse.Status.OK, view(saved.spec()));
        } catch (SourceRefusedException refused) {
            throw problem(refused);
        }
    }

    private SourceView view(SourceSpec spec) {
        return SourceView.of(spec, synchronizer.status(spec.repository()));
    }

    private Syncer find(String repository) {
        return sources.find(repository).orElseThrow(this::unknownSource);
    }

    private Problem unknownSource() {
        return new Problem(404, "unknown_source", "no source has this repository; GET /api/v1/sources lists them");
    }

    private static Problem problem(SourceRefusedException refused) {
        String detail = String.valueOf(refused.getMessage());
        return switch (refused.reason()) {
            case INVALID -> new Problem(400, "invalid_source", detail);
            case NOT_ALLOWED -> new Problem(403, "source_not_allowed", detail);
            case NAME_TAKEN -> new Problem(409, "source_exists", detail);
            case READ_ONLY -> new Problem(409, "source_read_only", detail);
            case TOO_MANY -> new Problem(409, "too_many_sources", detail);
        };
    }

    record SourcesView(List<SourceView> sources) {}
}
