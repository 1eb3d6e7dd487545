package io.regolith.door.xfsc;

import io.regolith.bundle.ImportOptions;
import io.regolith.bundle.Importer;
import io.regolith.bundle.Metadata;
import io.regolith.http.Requesters;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Takes an uploaded bundle. */
@Path("/v1/policy/import")
@Tag(name = "XFSC")
public final class ImportResource {
    private final Importer importer;

    ImportResource(Importer importer) {
        this.importer = importer;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Import a signed bundle",
            description = "The body is the ZIP, or a multipart form whose field file is.")
    @APIResponse(responseCode = "200", description = "The bundle's policy is active")
    @APIResponse(responseCode = "400", description = "The body is no bundle, or its policy is rejected")
    @APIResponse(responseCode = "403", description = "No trusted key signed it")
    @APIResponse(responseCode = "409", description = "The import needs overwrite or rollback, or is held for approval")
    @APIResponse(responseCode = "413", description = "The bundle passes a limit")
    public Response importBundle(
            @RestQuery @Parameter(description = "true takes the policy over from another source") @Nullable
                    String overwrite,
            @RestQuery @Parameter(description = "true lets an unlocked bundle clear the lock") @Nullable String unlock,
            @RestQuery @Parameter(description = "true accepts a bundle that is older than the last") @Nullable
                    String rollback,
            HttpHeaders headers,
            @Context RoutingContext exchange,
            byte[] body) {
        var query = new QueryParameters();
        var options = new ImportOptions(
                Requesters.actor(exchange),
                query.flag("overwrite", overwrite).orElse(false),
                query.flag("unlock", unlock).orElse(false),
                query.flag("rollback", rollback).orElse(false));
        query.requireValid();
        byte[] bundle = Upload.fileIn(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), body);
        return XfscDialect.ok(describe(BundleProblems.translating(() -> importer.importBundle(bundle, options))))
                .toResponse();
    }

    private static RegoObject describe(Metadata imported) {
        return RegoObject.builder()
                .put("repository", imported.policy().repository())
                .put("group", imported.policy().group())
                .put("name", imported.policy().name())
                .put("version", imported.policy().version())
                .put("locked", imported.locked())
                .put("lastUpdate", imported.lastUpdateText())
                .build();
    }
}
