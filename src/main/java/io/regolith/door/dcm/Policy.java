package io.regolith.door.dcm;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.RegoSource;
import io.regolith.http.Members;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * One of DCM's policies.
 *
 * @param selector label names and their values, all strings
 * @param rego byte for byte as it was sent
 */
record Policy(
        String id,
        String displayName,
        String description,
        Type type,
        RegoObject selector,
        long priority,
        boolean enabled,
        Instant created,
        Instant updated,
        Content rego) {

    static final Comparator<Policy> CHAIN_ORDER =
            Comparator.comparing(Policy::type).thenComparingLong(Policy::priority);

    /** In the order in which they run. */
    enum Type {
        GLOBAL,
        USER
    }

    /** The reverse of {@link #metadata}. */
    static Policy read(Members metadata, PolicyFiles files) {
        String id = metadata.string("id").orElseThrow();
        return new Policy(
                id,
                metadata.string("display_name").orElseThrow(),
                metadata.string("description").orElse(""),
                Type.valueOf(metadata.string("policy_type").orElseThrow()),
                metadata.object("label_selector").orElse(RegoObject.EMPTY),
                metadata.integer("priority").orElseThrow(),
                metadata.flag("enabled").orElseThrow(),
                metadata.time("create_time").orElseThrow(),
                metadata.time("update_time").orElseThrow(),
                files.find(fileOf(id)).orElseThrow());
    }

    String path() {
        return "policies/" + id;
    }

    /** Where a revision holds the Rego. */
    String file() {
        return fileOf(id);
    }

    /** Empty if the Rego does not begin with a package. */
    List<String> packagePath() {
        return new RegoSource(rego.rego())
                .declaredPackage()
                .map(RegoSource.Declaration::path)
                .orElse(List.of());
    }

    /** A stored format. */
    RegoObject metadata() {
        RegoObject.Builder json = RegoObject.builder()
                .put("id", id)
                .put("display_name", displayName)
                .put("policy_type", type.name())
                .put("priority", priority)
                .put("enabled", enabled)
                .put("create_time", created.toString())
                .put("update_time", updated.toString());
        if (!description.isEmpty()) {
            json.put("description", description);
        }
        if (!selector.isEmpty()) {
            json.put("label_selector", selector);
        }
        return json.build();
    }

    /** As clients get it. */
    RegoObject toJson() {
        return metadata().toBuilder()
                .put("path", path())
                .put("rego_code", RegoString.ofBytes(rego.bytes()))
                .build();
    }

    private static String fileOf(String id) {
        return id + ".rego";
    }
}
