package io.regolith.door.xfsc;

import io.regolith.catalog.Catalog;
import io.regolith.catalog.Catalog.LockResult;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Locks and unlocks a policy. The change holds on this replica before the answer leaves. */
@Path("/policy/" + PolicyParams.TEMPLATE + "/lock")
@Tag(name = "XFSC")
@APIResponse(responseCode = "200", ref = "XfscDone")
@APIResponse(responseCode = "403", description = "The policy was in that state already")
@APIResponse(responseCode = "404", description = "No such policy")
public final class LockResource {
    private final Catalog catalog;

    LockResource(Catalog catalog) {
        this.catalog = catalog;
    }

    @POST
    @Operation(summary = "Lock a policy, so that it refuses evaluations")
    public Response lock(@BeanParam PolicyParams policy, @Context RoutingContext exchange) {
        return setLocked(policy, true, exchange, "policy is already locked");
    }

    @DELETE
    @Operation(summary = "Unlock a policy")
    public Response unlock(@BeanParam PolicyParams policy, @Context RoutingContext exchange) {
        return setLocked(policy, false, exchange, "policy is unlocked");
    }

    private Response setLocked(PolicyParams policy, boolean locked, RoutingContext exchange, String alreadySo) {
        return switch (policy.id()
                .map(id -> catalog.setLocked(id, locked, Requesters.actor(exchange), null))
                .orElse(LockResult.NO_SUCH_POLICY)) {
            case CHANGED -> Response.ok().build();
            case ALREADY_SO -> throw new Problem(403, "lock_unchanged", alreadySo);
            case NO_SUCH_POLICY -> throw new Problem(404, "unknown_policy", "policy not found");
        };
    }
}
