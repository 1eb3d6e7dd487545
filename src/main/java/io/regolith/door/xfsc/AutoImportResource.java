package io.regolith.door.xfsc;

import io.regolith.bundle.AutoImport;
import io.regolith.bundle.AutoImports;
import io.regolith.http.JsonBodies;
import io.regolith.http.Problem;
import io.regolith.http.Requesters;
import io.regolith.settings.GoDuration;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Registers, lists and removes the bundles that are imported at intervals. */
@Path("/v1/policy/import/config")
@Tag(name = "XFSC")
public final class AutoImportResource {
    private static final String URL = "policyURL";
    private static final String INTERVAL = "interval";
    private static final int MAX_INTERVAL_LENGTH = 100;

    private final AutoImports autoImports;
    private final JsonBodies json;

    AutoImportResource(AutoImports autoImports, JsonBodies json) {
        this.autoImports = autoImports;
        this.json = json;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Import a bundle at intervals")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "AutoImport")))
    @APIResponse(responseCode = "200", description = "The first import is due after one interval")
    @APIResponse(responseCode = "400", description = "A field is missing or malformed")
    public Response register(@Context RoutingContext exchange, byte[] body) {
        var payload = new Payload(json, body);
        String url = payload.url(URL);
        String interval = payload.text(INTERVAL, 2, MAX_INTERVAL_LENGTH);
        String authorization = payload.optionalSecret("authorization");
        payload.requireValid();
        var autoImport = new AutoImport(url, parseInterval(interval), authorization);
        autoImports.register(autoImport, Requesters.actor(exchange));
        return answer(autoImport, interval);
    }

    @GET
    @Operation(summary = "List the auto-imports")
    @APIResponse(responseCode = "200", description = "Each with its next time, and its last error if it is failing")
    public Response list() {
        List<RegoObject> items =
                autoImports.all().stream().map(AutoImportResource::item).toList();
        return XfscDialect.ok(RegoObject.of("autoimport", RegoArray.copyOf(items)))
                .toResponse();
    }

    @DELETE
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "End an auto-import", description = "The imported policy stays.")
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(ref = "AutoImportUrl")))
    @APIResponse(responseCode = "200", description = "Done")
    @APIResponse(responseCode = "404", description = "The URL is not registered")
    public Response remove(@Context RoutingContext exchange, byte[] body) {
        var payload = new Payload(json, body);
        String url = payload.url(URL);
        payload.requireValid();
        AutoImport removed = autoImports
                .remove(url, Requesters.actor(exchange))
                .orElseThrow(() -> new Problem(404, "unknown_auto_import", "cannot get auto import configuration"));
        return answer(removed, GoDuration.format(removed.interval()));
    }

    private static Duration parseInterval(String text) {
        return GoDuration.parse(text)
                .filter(interval -> interval.compareTo(AutoImport.MIN_INTERVAL) >= 0)
                .orElseThrow(() -> new Problem(
                        400,
                        "invalid_body",
                        "invalid interval definition: it must be a duration of %s or more, with a unit, such as 90s or 1h30m"
                                .formatted(GoDuration.format(AutoImport.MIN_INTERVAL))));
    }

    private static Response answer(AutoImport autoImport, String interval) {
        return XfscDialect.ok(RegoObject.builder()
                        .put(URL, autoImport.shownUrl())
                        .put(INTERVAL, interval)
                        .build())
                .toResponse();
    }

    private static RegoObject item(AutoImports.Registration registration) {
        RegoObject.Builder item = RegoObject.builder()
                .put("MongoID", registration.id())
                .put("PolicyURL", registration.autoImport().shownUrl())
                .put("Interval", registration.autoImport().interval().toNanos())
                .put("NextImport", registration.status().dueAt().toString());
        Optional.ofNullable(registration.status().lastError()).ifPresent(error -> item.put("LastError", error));
        return item.build();
    }
}
