package io.regolith.door.jitsudo;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.RegoSource;
import io.regolith.http.Members;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.Utf8;
import java.time.Instant;

/**
 * One of jitsudo's policies, or a library.
 *
 * @param rego byte for byte as it was sent
 */
record Policy(
        String id,
        String name,
        PolicyType type,
        String description,
        boolean enabled,
        Instant created,
        Instant updated,
        Content rego) {

    /** What a client sent, with a new id. As in jitsudo, it is disabled unless it says otherwise. */
    static Policy sent(Members body, Instant now) {
        return of(
                body,
                Ids.next(now),
                now,
                now,
                Content.of(Utf8.encode(body.string("rego").orElse(""))));
    }

    /** The reverse of {@link #metadata}. */
    static Policy read(Members metadata, PolicyFiles files) {
        String id = metadata.string("id").orElseThrow();
        return of(
                metadata,
                id,
                metadata.time("createdAt").orElseThrow(),
                metadata.time("updatedAt").orElseThrow(),
                files.find(sourceFile(id)).orElseThrow());
    }

    /** Where a revision holds the Rego as it was sent. What it compiles is made from that. */
    static String sourceFile(String id) {
        return id + ".source";
    }

    Policy replacing(Policy earlier) {
        return new Policy(earlier.id, name, type, description, enabled, earlier.created, updated, rego);
    }

    /** Whether this is a policy that decides, rather than a library. */
    boolean decides() {
        return new RegoSource(rego.rego())
                .declaredPackage()
                .filter(declared -> declared.path().equals(type.packagePath()))
                .isPresent();
    }

    /** A stored format. */
    RegoObject metadata() {
        return RegoObject.builder()
                .put("id", id)
                .put("name", name)
                .put("type", type.wireName())
                .put("description", description)
                .put("enabled", enabled)
                .put("createdAt", created.toString())
                .put("updatedAt", updated.toString())
                .build();
    }

    /** As clients get it. jitsudo never tells them who wrote a policy; the audit trail does. */
    RegoObject toJson() {
        return metadata().toBuilder()
                .put("rego", RegoString.ofBytes(rego.bytes()))
                .put("updatedBy", "")
                .build();
    }

    private static Policy of(Members fields, String id, Instant created, Instant updated, Content rego) {
        return new Policy(
                id,
                fields.string("name").orElse(""),
                PolicyType.in(fields),
                fields.string("description").orElse(""),
                fields.flag("enabled").orElse(false),
                created,
                updated,
                rego);
    }
}
