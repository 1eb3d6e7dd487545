package io.regolith.door.git;

import static java.util.stream.Collectors.joining;

import io.regolith.access.Role;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.http.Callers;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.validation.ConfigSchema;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Saves, shows and removes the gate's documents, and publishes their schemas. */
@Path("/git")
@Tag(name = "Git gate")
@APIResponse(
        responseCode = "default",
        description =
                "400 invalid document, 403 forbidden, 404 no such thing, 409 synced from a source, 503 unavailable",
        content = @Content(mediaType = "application/problem+json"))
public final class GitDocumentsResource {
    private final DocumentStore store;
    private final GitGate gate;

    GitDocumentsResource(DocumentStore store, GitGate gate) {
        this.store = store;
        this.gate = gate;
    }

    @GET
    @Path("{kind}")
    @Operation(
            operationId = "listGitDocuments",
            summary = "List the documents of one kind, each with the source that it is synced from")
    @APIResponse(
            responseCode = "200",
            description = "Sorted by name",
            content =
                    @Content(mediaType = "application/json", schema = @Schema(implementation = GitDocumentList.class)))
    public GitDocumentList list(@Parameter(schema = @Schema(ref = "GitDocumentKind")) @RestPath String kind) {
        return new GitDocumentList(store.visible().ofKind(kind(kind)).stream()
                .map(document -> new GitDocumentEntry(document.name().name(), document.source()))
                .toList());
    }

    @GET
    @Path("{kind}/{name}")
    @Operation(operationId = "getGitDocument", summary = "Show a document")
    @APIResponse(
            responseCode = "200",
            description = "The document, as JSON",
            content = @Content(mediaType = "application/json"))
    public Response show(
            @Parameter(schema = @Schema(ref = "GitDocumentKind")) @RestPath String kind, @RestPath String name) {
        DocumentName wanted = name(kind, name);
        Document document = store.visible().find(wanted).orElseThrow(() -> unknown(wanted));
        return Reply.json(200, JsonWriter.PLAIN, document.value()).toResponse();
    }

    @PUT
    @Path("{kind}/{name}")
    @Operation(
            operationId = "saveGitDocument",
            summary = "Save a document",
            description = "/git/schemas/{kind}.json has the body's schema.")
    @RequestBody(
            required = true,
            content = {
                @Content(mediaType = "application/json", schema = @Schema(type = SchemaType.OBJECT)),
                @Content(mediaType = "application/yaml", schema = @Schema(type = SchemaType.OBJECT))
            })
    @APIResponse(
            responseCode = "200",
            description = "It replaced a document",
            content = @Content(mediaType = "application/json"))
    @APIResponse(responseCode = "201", description = "It is new", content = @Content(mediaType = "application/json"))
    public Response save(
            @Parameter(schema = @Schema(ref = "GitDocumentKind")) @RestPath String kind,
            @RestPath String name,
            @Context RoutingContext exchange,
            byte[] body) {
        Document document = Document.fromApi(name(kind, name), body);
        try {
            RegoObject value = document.read();
            // Pushers will read what these policies answer.
            Bound.teamPoliciesOf(value)
                    .forEach(policy -> Callers.require(exchange, Role.EVALUATE, policy.repository()));
            gate.prepare(); // So that no push waits for the compiler.
            boolean created = store.save(document, Requesters.actor(exchange));
            return Reply.json(created ? 201 : 200, JsonWriter.PLAIN, value).toResponse();
        } catch (CompileException faults) {
            throw invalid(faults);
        }
    }

    @DELETE
    @Path("{kind}/{name}")
    @Operation(
            operationId = "removeGitDocument",
            summary = "Remove a document",
            description = "A binding that still names it blocks its repositories.")
    @APIResponse(responseCode = "204", description = "It is removed")
    public void remove(
            @Parameter(schema = @Schema(ref = "GitDocumentKind")) @RestPath String kind,
            @RestPath String name,
            @Context RoutingContext exchange)
            throws CompileException {
        DocumentName unwanted = name(kind, name);
        if (!store.remove(unwanted, Requesters.actor(exchange))) {
            throw unknown(unwanted);
        }
    }

    @GET
    @Path("schemas/{file}")
    @Operation(operationId = "getGitSchema", summary = "Get the JSON Schema of a kind of document, or of a question")
    @APIResponse(
            responseCode = "200",
            description = "The schema",
            content = @Content(mediaType = "application/schema+json"))
    public Response schema(@Parameter(example = "policies.json") @RestPath String file) {
        ConfigSchema schema = Schemas.inFile(file)
                .orElseThrow(() -> new Problem(
                        404,
                        "unknown_schema",
                        "there is operation.json, and a .json for each of " + DocumentKind.FOLDERS));
        return Response.ok(schema.json(), "application/schema+json").build();
    }

    public record GitDocumentList(List<GitDocumentEntry> documents) {}

    public record GitDocumentEntry(
            String name, @Schema(nullable = true) @Nullable String source) {}

    private static DocumentKind kind(String folder) {
        return DocumentKind.inFolder(folder)
                .orElseThrow(
                        () -> new Problem(404, "unknown_kind", "the kinds of document are " + DocumentKind.FOLDERS));
    }

    private static DocumentName name(String kind, String name) {
        return DocumentName.ifValid(kind(kind), name)
                .orElseThrow(() -> Problem.invalid("a document's name has " + DocumentName.RULE));
    }

    private static Problem unknown(DocumentName name) {
        return new Problem(404, "unknown_document", "there is no " + name);
    }

    private static Problem invalid(CompileException refusal) {
        List<Diagnostic> faults = refusal.diagnostics();
        String detail = faults.stream()
                .map(fault ->
                        (fault.location().row() > 0 ? "line " + fault.location().row() + ": " : "") + fault.message())
                .collect(joining("; "));
        List<?> errors = faults.stream()
                .map(fault -> Map.of("line", fault.location().row(), "message", fault.message()))
                .toList();
        return new Problem(400, "invalid_document", detail).with("errors", errors);
    }
}
