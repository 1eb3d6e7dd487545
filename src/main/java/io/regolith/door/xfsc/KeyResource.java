package io.regolith.door.xfsc;

import io.regolith.bundle.Exporter;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.ServedPolicy;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Gives out the key that verifies a policy's bundles. */
@Path("/policy/" + PolicyParams.TEMPLATE + "/key")
@Tag(name = "XFSC")
public final class KeyResource {
    private final Exporter exporter;
    private final LiveSnapshot snapshot;

    KeyResource(Exporter exporter, LiveSnapshot snapshot) {
        this.exporter = exporter;
        this.snapshot = snapshot;
    }

    @GET
    @Operation(summary = "Get the public key that verifies a policy's bundles")
    @APIResponse(responseCode = "200", description = "One JWK")
    @APIResponse(responseCode = "403", description = "The policy has no export-config.json")
    @APIResponse(responseCode = "404", description = "No such policy")
    public Response key(@BeanParam PolicyParams name) {
        ServedPolicy policy = name.id()
                .flatMap(snapshot.current()::find)
                .orElseThrow(() -> new Problem(404, "unknown_policy", "policy not found"));
        return XfscDialect.ok(BundleProblems.translating(() -> exporter.publicKey(policy)))
                .toResponse();
    }
}
