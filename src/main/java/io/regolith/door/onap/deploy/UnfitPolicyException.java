package io.regolith.door.onap.deploy;

import io.regolith.door.onap.tosca.PolicyRef;

/** A policy breaks one of ONAP's rules for deployment. */
final class UnfitPolicyException extends RuntimeException {
    UnfitPolicyException(PolicyRef policy, String reason) {
        super("failed to deploy %s: %s".formatted(policy, reason), null, false, false);
    }
}
