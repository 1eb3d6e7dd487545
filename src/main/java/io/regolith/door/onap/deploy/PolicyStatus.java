package io.regolith.door.onap.deploy;

import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.value.RegoObject;
import org.jspecify.annotations.Nullable;

/**
 * How the last deployment or undeployment of a policy went.
 *
 * @param failure null if it succeeded
 */
public record PolicyStatus(
        PolicyRef policy, boolean deploy, @Nullable String failure) {
    /** As notifications and {@code /policies/deployed} have it. All replicas together count as one PDP. */
    public RegoObject counts() {
        return RegoObject.builder()
                .put("policy-type", ToscaPolicy.TYPE.name())
                .put("policy-type-version", ToscaPolicy.TYPE.version())
                .put("policy-id", policy.name())
                .put("policy-version", policy.version())
                .put("success-count", failure == null ? 1 : 0)
                .put("failure-count", failure == null ? 0 : 1)
                .put("incomplete-count", 0)
                .build();
    }
}
