package io.regolith.notify;

import io.regolith.catalog.PolicyId;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.time.Instant;
import java.util.UUID;

/** One change to one policy, and the messages that tell of it in XFSC's formats. Its id is the same on every channel. */
record Change(UUID id, Instant time, PolicyId policy) {
    static Change now(PolicyId policy) {
        return new Change(UUID.randomUUID(), Instant.now(), policy);
    }

    static RegoObject describe(PolicyId policy) {
        return RegoObject.builder()
                .put("repository", policy.repository())
                .put("group", policy.group())
                .put("name", policy.name())
                .put("version", policy.version())
                .build();
    }

    /** A CloudEvent in structured mode. */
    String cloudEvent() {
        return JsonWriter.PLAIN.toText(RegoObject.builder()
                .put("specversion", "1.0")
                .put("id", id.toString())
                .put("source", "policy")
                .put("type", "update_policy")
                .put("datacontenttype", "application/json")
                .put("time", time.toString())
                .put("data", describe(policy))
                .build());
    }
}
