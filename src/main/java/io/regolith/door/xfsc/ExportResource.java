package io.regolith.door.xfsc;

import io.regolith.bundle.BundleSettings;
import io.regolith.bundle.Exporter;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.ServedPolicy;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.settings.Settings;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.SocketAddress;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/**
 * Gives out a policy as a signed bundle. The key has a class of its own: one at the policy's own path would catch the
 * wrong methods of all the routes below it, and answer them with 404 instead of 405.
 */
@Path("/policy/" + PolicyParams.TEMPLATE + "/export")
@Tag(name = "XFSC")
@APIResponse(responseCode = "403", description = "The policy has no export-config.json")
@APIResponse(responseCode = "404", description = "No such policy")
public final class ExportResource {
    /** What could end a quoted file name, or is no part of ASCII. */
    private static final Pattern UNFIT_FOR_HEADER = Pattern.compile("[^ -~]|[\"\\\\]");

    private final Exporter exporter;
    private final LiveSnapshot snapshot;
    private final Optional<URI> externalUrl;

    ExportResource(Exporter exporter, LiveSnapshot snapshot, Settings settings) {
        this.exporter = exporter;
        this.snapshot = snapshot;
        this.externalUrl = settings.get(BundleSettings.EXTERNAL_URL);
    }

    @GET
    @Operation(summary = "Export a policy as a signed bundle")
    @APIResponse(responseCode = "200", description = "The bundle", content = @Content(mediaType = "application/zip"))
    public Response export(@BeanParam PolicyParams name, @Context HttpServerRequest request) {
        ServedPolicy policy = find(name);
        String address = externalUrl.map(URI::toString).orElseGet(() -> urlOf(request));
        byte[] bundle = BundleProblems.translating(() -> exporter.export(policy, address));
        String fileName = UNFIT_FOR_HEADER
                .matcher(policy.id().toString().replace('/', '_'))
                .replaceAll("_");
        return Response.ok(bundle, "application/zip")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + ".zip\"")
                .build();
    }

    private ServedPolicy find(PolicyParams name) {
        return name.id()
                .flatMap(snapshot.current()::find)
                .orElseThrow(() -> new Problem(404, "unknown_policy", "policy not found"));
    }

    /** Not the Host header, or a caller could have any address signed. */
    private static String urlOf(HttpServerRequest request) {
        SocketAddress listener = request.localAddress();
        String host = listener.hostAddress();
        return (request.isSSL() ? "https://" : "http://") + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + listener.port();
    }
}
