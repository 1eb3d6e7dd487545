package io.regolith.door.authzen;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.regolith.access.Role;
import io.regolith.bundle.BundleSettings;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyId;
import io.regolith.http.Callers;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.settings.Settings;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Tells a client where a decision point's endpoints are. */
@Path(AuthzenDoor.METADATA)
@Tag(name = "AuthZEN")
@APIResponse(responseCode = "404", description = "No policy answers there")
public final class MetadataResource {
    private final LiveSnapshot snapshot;
    private final boolean hasRootPolicy;
    private final Optional<URI> externalUrl;

    MetadataResource(LiveSnapshot snapshot, Settings settings) {
        this.snapshot = snapshot;
        this.hasRootPolicy = settings.get(AuthzenSettings.POLICY).isPresent();
        this.externalUrl = settings.get(BundleSettings.EXTERNAL_URL);
    }

    @GET
    @Operation(summary = "Describe the decision point at the root")
    @APIResponse(responseCode = "200", description = "Its URLs")
    public AuthzenMetadata ofRoot(@Context RoutingContext exchange) {
        if (!hasRootPolicy) {
            throw AuthzenSettings.noRootPolicy();
        }
        return at(origin(exchange.request()));
    }

    /** The route is public, so only a caller that could evaluate a policy learns that it does not exist. */
    @GET
    @Path(AuthzenDoor.POLICY)
    @Operation(summary = "Describe a policy as a decision point")
    @APIResponse(responseCode = "200", description = "Its URLs")
    public AuthzenMetadata ofPolicy(@BeanParam PolicyParams name, @Context RoutingContext exchange) {
        PolicyId id = name.id().orElseThrow(Problem::unknownPolicy);
        if (Callers.of(exchange).may(Role.EVALUATE, id.repository())
                && snapshot.current().find(id).isEmpty()) {
            throw Problem.unknownPolicy();
        }
        return at(origin(exchange.request())
                + exchange.normalizedPath()
                        .substring(AuthzenDoor.METADATA.length())
                        .replaceFirst("/$", ""));
    }

    /** A client discards a document that does not name the very URL that it began with. */
    private String origin(HttpServerRequest request) {
        return externalUrl
                .map(URI::toString)
                .orElseGet(() -> (request.isSSL() ? "https://" : "http://")
                        + Objects.requireNonNullElse(request.authority(), request.localAddress()));
    }

    private static AuthzenMetadata at(String base) {
        return new AuthzenMetadata(base, base + "/" + AuthzenDoor.EVALUATION, base + "/" + AuthzenDoor.EVALUATIONS);
    }

    record AuthzenMetadata(
            @JsonProperty("policy_decision_point") String decisionPoint,
            @JsonProperty("access_evaluation_endpoint") String evaluation,
            @JsonProperty("access_evaluations_endpoint") String evaluations) {}
}
