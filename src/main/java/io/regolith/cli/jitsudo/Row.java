package io.regolith.cli.jitsudo;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.cli.remote.CallFailed;
import io.regolith.value.RegoObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** A policy as the commands show it. */
record Row(String id, String name, String type, boolean enabled, String description, String updated, String rego) {
    static Row of(JsonNode policy) throws CallFailed {
        // DCM lists its policies at the same path.
        if (!policy.has("updatedAt")) {
            throw new CallFailed("the server's policies are not jitsudo's");
        }
        return new Row(
                policy.path("id").asText(),
                policy.path("name").asText(),
                policy.path("type").asText().replace("POLICY_TYPE_", "").toLowerCase(Locale.ROOT),
                policy.path("enabled").asBoolean(),
                policy.path("description").asText(),
                Instant.parse(policy.path("updatedAt").asText())
                        .truncatedTo(ChronoUnit.SECONDS)
                        .toString(),
                policy.path("rego").asText());
    }

    /** For JSON and YAML, without the Rego. */
    RegoObject summary() {
        RegoObject.Builder fields = RegoObject.builder()
                .put("id", id)
                .put("name", name)
                .put("type", type)
                .put("enabled", enabled)
                .put("updated_at", updated);
        return (description.isEmpty() ? fields : fields.put("description", description)).build();
    }
}
