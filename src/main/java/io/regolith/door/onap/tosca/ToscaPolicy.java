package io.regolith.door.onap.tosca;

import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;

/** One version of a policy, with all that its author wrote. Its properties are not looked at until it is deployed. */
public record ToscaPolicy(PolicyRef ref, RegoObject document) {
    /** The only policy type that there is here. */
    public static final PolicyRef TYPE = new PolicyRef("onap.policies.native.opa", "1.0.0");

    private static final String NO_VERSION = "0.0.0";

    /** A whole policy, as a PAP sends it. */
    public static ToscaPolicy of(Members policy) {
        return new ToscaPolicy(PolicyRef.of(policy), policy.json());
    }

    /** A policy as the Policy API stores it. The key under which a template lists it counts only if it has no name. */
    static ToscaPolicy toStore(String key, RegoValue value) {
        Members policy = Members.of(value, "the policy " + key);
        var ref = new PolicyRef(
                policy.string("name").orElse(key), policy.string("version").orElse(NO_VERSION));
        String type = policy.requiredString("type") + ":" + policy.requiredString("type_version");
        if (!type.equals(TYPE.toString())) {
            throw new Problem(
                    406,
                    "unknown_policy_type",
                    "the policy type %s of %s is not known; only %s is".formatted(type, ref, TYPE));
        }
        if (ref.version().equals(NO_VERSION)) {
            throw new Problem(
                    406, "no_version", "the policy %s needs a version other than %s".formatted(ref.name(), NO_VERSION));
        }
        RegoObject metadata = policy.members("metadata").map(Members::json).orElse(RegoObject.EMPTY).toBuilder()
                .put("policy-id", ref.name())
                .put("policy-version", ref.version())
                .build();
        return new ToscaPolicy(
                ref,
                policy.json().toBuilder()
                        .put("name", ref.name())
                        .put("version", ref.version())
                        .put("metadata", metadata)
                        .build());
    }
}
