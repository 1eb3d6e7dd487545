package io.regolith.door.github.route;

import io.regolith.decision.Decision;
import io.regolith.decision.Refusal;
import io.regolith.door.github.Check;
import io.regolith.door.github.GitHubGate;
import io.regolith.door.github.Question;
import io.regolith.door.github.RepoConfig;
import io.regolith.door.github.Verdict;
import io.regolith.engine.Outcome;
import io.regolith.http.Decisions;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

/** The gate for callers that state the facts themselves. Nothing that it answers reaches GitHub. */
@Path("/github")
@Tag(name = GitHubDoor.TAG)
@Produces(MediaType.APPLICATION_JSON)
public final class GateResource {
    private static final String SCHEMA_SUFFIX = ".json";

    private final GitHubGate gate;
    private final JsonBodies json;

    GateResource(GitHubGate gate, JsonBodies json) {
        this.gate = gate;
        this.json = json;
    }

    @POST
    @Path("evaluate/{check}")
    @Operation(summary = "Judge the input document of a pull request or a deployment")
    @RequestBody(
            description = "The input document itself",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    @APIResponse(
            responseCode = "200",
            description = "The verdict, be it an allow or a denial",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            requiredProperties = {"allow", "violations", "audit_id"})))
    @APIResponse(responseCode = "400", description = "The body is not a JSON object")
    @APIResponse(responseCode = "404", description = "There is no such check")
    @APIResponse(responseCode = "423", description = "The rules are locked")
    @APIResponse(responseCode = "429", description = "The rules have too many decisions under way")
    @APIResponse(responseCode = "502", description = "The evaluation failed")
    public Response evaluate(
            @RestPath @Parameter(schema = @Schema(enumeration = {"pullrequest", "deploy"})) String check,
            byte[] body,
            @Context RoutingContext exchange) {
        Check kind = named(check);
        if (!(json.parse(body) instanceof RegoObject input)) {
            throw new Problem(400, "invalid_input", "the body must be a JSON object: the input document itself");
        }
        var question = new Question(kind, input, RepoConfig.statedIn(input, kind), RegoObject.EMPTY);
        return switch (gate.decide(Requesters.of(exchange, GitHubGate.DOOR, null), question)) {
            case Decision decision -> answer(decision, exchange);
            case Refusal refusal -> throw problem(refusal);
        };
    }

    @GET
    @Path("schemas/{file}")
    @Operation(summary = "Get the JSON Schema of .repol/pullrequest.yaml or .repol/deploy.yaml")
    @APIResponse(
            responseCode = "200",
            description = "The schema that the gate enforces",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    @APIResponse(responseCode = "404", description = "There is no such schema")
    public byte[] schema(
            @RestPath @Parameter(schema = @Schema(enumeration = {"pullrequest.json", "deploy.json"})) String file) {
        return named(file.endsWith(SCHEMA_SUFFIX) ? file.substring(0, file.length() - SCHEMA_SUFFIX.length()) : file)
                .schema()
                .json();
    }

    @GET
    @Path("health")
    @Operation(summary = "Tell whether the gate can decide")
    @APIResponse(
            responseCode = "200",
            description = "It can",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema =
                                    @Schema(
                                            type = SchemaType.OBJECT,
                                            requiredProperties = {"status", "opa"})))
    @APIResponse(
            responseCode = "503",
            description = "The rules are locked, or cannot be compiled or run",
            content = @Content(mediaType = MediaType.APPLICATION_JSON))
    public Response health() {
        boolean ready = gate.isReady();
        RegoObject health = RegoObject.builder()
                .put("status", ready ? "ok" : "degraded")
                .put("opa", ready)
                .build();
        return Reply.json(ready ? 200 : 503, JsonWriter.PLAIN, health).toResponse();
    }

    private static Check named(String word) {
        return Check.named(word)
                .orElseThrow(() -> new Problem(404, "unknown_check", "the checks are pullrequest and deploy"));
    }

    private static Response answer(Decision decision, RoutingContext exchange) {
        Decisions.describe(decision, exchange.response());
        if (decision.maskedOutcome().get() instanceof Outcome.Failed failed) {
            throw new Problem(502, "evaluation_failed", "the evaluation failed: " + failed.message());
        }
        return Reply.json(
                        200,
                        JsonWriter.PLAIN,
                        Verdict.of(decision.outcome(), decision.id()).asJson())
                .toResponse();
    }

    private static Problem problem(Refusal refusal) {
        return refusal.reason() == Refusal.Reason.LOCKED
                ? new Problem(423, "policy_locked", refusal.message())
                : Problem.of(refusal);
    }
}
