package io.regolith.release;

import io.regolith.catalog.Actor;
import io.regolith.catalog.Origin;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.Terms;
import java.util.Map;

/**
 * Files for some policies of one repository, which are to go live together. Its other policies are left alone.
 *
 * @param actor whom the audit trail names
 */
public record Delivery(
        String repository, Origin origin, Map<PolicyId, PolicyFiles> policies, Terms terms, Actor actor) {
    /** Files that a source brings by itself. */
    public Delivery(String repository, Origin origin, Map<PolicyId, PolicyFiles> policies) {
        this(repository, origin, policies, Terms.USUAL, new Actor(origin.source()));
    }

    public Delivery {
        policies = Map.copyOf(policies);
        if (!policies.keySet().stream().allMatch(id -> id.repository().equals(repository))) {
            throw new IllegalArgumentException("a delivery to " + repository + " names a policy outside it");
        }
    }
}
