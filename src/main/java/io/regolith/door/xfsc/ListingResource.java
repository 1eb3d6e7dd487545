package io.regolith.door.xfsc;

import io.regolith.access.Role;
import io.regolith.access.Scope;
import io.regolith.catalog.Content;
import io.regolith.catalog.Executable;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import io.regolith.http.Callers;
import io.regolith.http.Problem;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Lists the policies that have an active revision, from the snapshot and sorted by name. */
@Path("/v1/policies")
@Tag(name = "XFSC")
public final class ListingResource {
    private final LiveSnapshot snapshot;

    ListingResource(LiveSnapshot snapshot) {
        this.snapshot = snapshot;
    }

    @GET
    @Operation(summary = "List the policies")
    public Response list(
            @RestQuery @Parameter(description = "Only locked, or only unlocked ones") @Nullable String locked,
            @RestQuery @Parameter(description = "A regular expression, in any case") @Nullable String policyName,
            @RestQuery @Parameter(description = "true adds policy.rego") @Nullable String rego,
            @RestQuery @Parameter(description = "true adds the current data") @Nullable String data,
            @RestQuery @Parameter(description = "true adds data-config.json") @Nullable String dataConfig,
            @Context RoutingContext exchange) {
        var query = new QueryParameters();
        Optional<Boolean> lockState = query.flag("locked", locked);
        Predicate<String> name = query.pattern("policyName", policyName);
        Map<String, String> filesByField = new HashMap<>();
        query.ifSet("rego", rego, field -> filesByField.put(field, PolicyFiles.POLICY));
        query.ifSet("data", data, field -> filesByField.put(field, PolicyFiles.DATA));
        query.ifSet("dataConfig", dataConfig, field -> filesByField.put(field, PolicyFiles.DATA_CONFIG));
        query.requireValid();

        Scope readable = Callers.of(exchange).scope(Role.READ);
        List<RegoObject> items = loadedSnapshot().policies().stream()
                .filter(policy -> readable.includes(policy.id().repository()))
                .filter(policy ->
                        lockState.map(wanted -> wanted == policy.locked()).orElse(true))
                .filter(policy -> name.test(policy.id().name()))
                .sorted(Comparator.comparing(ServedPolicy::id))
                .map(policy -> item(policy, filesByField))
                .toList();
        return XfscDialect.ok(RegoObject.of("policies", RegoArray.copyOf(items)))
                .toResponse();
    }

    private Snapshot loadedSnapshot() {
        Snapshot current = snapshot.current();
        if (!current.isLoaded()) {
            throw new Problem(503, "not_ready", "the policies are still being loaded");
        }
        return current;
    }

    private static RegoObject item(ServedPolicy policy, Map<String, String> filesByField) {
        RegoObject.Builder item = RegoObject.builder()
                .put("repository", policy.id().repository())
                .put("group", policy.id().group())
                .put("policyName", policy.id().name())
                .put("version", policy.id().version())
                .put("locked", policy.locked())
                .put("lastUpdate", policy.updatedAt().getEpochSecond());
        filesByField.forEach((field, path) -> item.put(field, text(policy, path)));
        return item.build();
    }

    /** XFSC's clients know no YAML, so they get such data as JSON. */
    private static String text(ServedPolicy policy, String path) {
        PolicyFiles files = policy.currentFiles();
        boolean isYaml = path.equals(PolicyFiles.DATA)
                && files.find(path).isEmpty()
                && !files.dataPaths().isEmpty();
        return isYaml && policy.body() instanceof Executable executable
                ? JsonWriter.PLAIN.toText(executable.data())
                : files.find(path).map(Content::text).orElse("");
    }
}
