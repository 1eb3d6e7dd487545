package io.regolith.api;

import io.regolith.access.ApiToken;
import io.regolith.access.TokenRequest;
import io.regolith.access.Tokens;
import io.regolith.http.Callers;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.settings.SettingException;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** Makes, lists and revokes API tokens, and tells callers who they are. */
@Path("/api/v1")
@Tag(name = "Access")
public final class TokensResource {
    private final Tokens tokens;
    private final JsonBodies json;

    TokensResource(Tokens tokens, JsonBodies json) {
        this.tokens = tokens;
        this.json = json;
    }

    @POST
    @Path("tokens")
    @Operation(
            summary = "Make an API token",
            description = "Only this answer has its secret. The first token closes an open service.")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "TokenRequest")))
    @APIResponse(
            responseCode = "201",
            description = "The token and its secret",
            content =
                    @Content(mediaType = "application/json", schema = @Schema(implementation = ApiToken.Issued.class)))
    public RestResponse<ApiToken.Issued> create(@Context RoutingContext exchange, byte[] body) {
        try {
            ApiToken.Issued issued = tokens.create(TokenRequest.of(json.parse(body)), Requesters.actor(exchange));
            return RestResponse.ResponseBuilder.create(RestResponse.Status.CREATED, issued)
                    .header(HttpHeaders.CACHE_CONTROL, "no-store")
                    .build();
        } catch (SettingException invalid) {
            throw Problem.invalid(String.valueOf(invalid.getMessage()));
        }
    }

    @GET
    @Path("tokens")
    @Operation(summary = "List the API tokens, oldest first, without their secrets")
    public TokensView list() {
        return new TokensView(tokens.all());
    }

    @DELETE
    @Path("tokens/{id}")
    @Operation(summary = "Revoke an API token")
    public ApiToken revoke(@RestPath String id, @Context RoutingContext exchange) {
        return tokens.revoke(id, Requesters.actor(exchange))
                .orElseThrow(() -> new Problem(404, "unknown_token", "no token has this id"));
    }

    @GET
    @Path("whoami")
    @Operation(summary = "Show the caller's name and roles")
    public CallerView whoami(@Context RoutingContext exchange) {
        return new CallerView(Callers.nameOf(exchange), Callers.of(exchange).roles());
    }

    public record TokensView(List<ApiToken> tokens) {}

    record CallerView(String name, List<String> roles) {}
}
