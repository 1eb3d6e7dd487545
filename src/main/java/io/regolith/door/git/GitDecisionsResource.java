package io.regolith.door.git;

import static java.util.stream.Collectors.joining;

import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.value.JsonWriter;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Decides for a Git host that asks directly, and for the hook. */
@Path("/git")
@Tag(name = "Git gate")
public final class GitDecisionsResource {
    private static final String ERRORS = "400 bad request, 403 forbidden or locked, 413 body too large, 429 busy, "
            + "500 evaluation failed, 503 unavailable. None of them allows";

    private final GitGate gate;
    private final JsonBodies json;

    GitDecisionsResource(GitGate gate, JsonBodies json) {
        this.gate = gate;
        this.json = json;
    }

    @POST
    @Path("decide")
    @Operation(
            operationId = "decideGitOperation",
            summary = "Decide a push or a fetch",
            description = "/git/schemas/operation.json has the body's schema.")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(ref = "GitOperation")))
    @APIResponse(
            responseCode = "200",
            description = "The verdict",
            content = @Content(mediaType = "application/json", schema = @Schema(ref = "GitVerdict")))
    @APIResponse(
            responseCode = "default",
            description = ERRORS,
            content = @Content(mediaType = "application/problem+json"))
    public Response decide(@Context RoutingContext exchange, byte[] body) {
        GitVerdict verdict = gate.decide(GitOperation.of(json.parse(body)), exchange);
        return Reply.json(200, JsonWriter.PLAIN, verdict.json()).toResponse();
    }

    @GET
    @Path("hook/needs")
    @Operation(operationId = "getGitHookNeeds", summary = "Tell the hook which facts to gather")
    @APIResponse(
            responseCode = "200",
            description = "The word needs, and any of commits, paths and signatures",
            content = @Content(mediaType = "text/plain"))
    @APIResponse(responseCode = "default", description = ERRORS, content = @Content(mediaType = "text/plain"))
    public Response needs(@Parameter(required = true) @RestQuery @Nullable String repository) {
        if (repository == null) {
            throw Problem.invalid("the parameter repository is missing");
        }
        String words = Stream.concat(Stream.of("needs"), gate.boundTo(repository).needs().stream())
                .collect(joining(" "));
        return HookText.reply(200, words).toResponse();
    }

    @POST
    @Path("hook/decide")
    @Operation(operationId = "decideGitHookReport", summary = "Decide the push that the hook reports")
    @RequestBody(required = true, content = @Content(mediaType = "application/octet-stream"))
    @APIResponse(
            responseCode = "200",
            description = "The word allow, or why the push is rejected",
            content = @Content(mediaType = "text/plain"))
    @APIResponse(responseCode = "default", description = ERRORS, content = @Content(mediaType = "text/plain"))
    public Response decideReport(@Context RoutingContext exchange, byte[] body) {
        return HookText.reply(200, HookText.of(gate.decide(PushReport.read(body), exchange)))
                .toResponse();
    }
}
