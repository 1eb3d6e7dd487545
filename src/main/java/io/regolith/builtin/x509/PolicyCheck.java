package io.regolith.builtin.x509;

import io.regolith.builtin.keys.Oid;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * RFC 5280's check of a chain's policies (section 6.1), for a caller who accepts any policy. Such a caller asks only
 * whether the policy tree is empty, so one level of it is all that is kept.
 */
final class PolicyCheck {
    private static final String ANY = "2.5.29.32.0";

    /** The policies under which the next certificate may be issued. */
    private Set<String> expected = new HashSet<>(Set.of(ANY));

    private boolean allAssertedPolicies = true;
    private long untilExplicit = Long.MAX_VALUE;
    private long untilNoMapping = Long.MAX_VALUE;
    private long untilNoAny = Long.MAX_VALUE;

    private PolicyCheck() {}

    /** Checks a chain that runs from the leaf to the root. The root's own policies do not count. */
    static boolean passes(List<Certificate> chain) {
        if (chain.size() == 1) {
            return true;
        }
        var check = new PolicyCheck();
        for (Certificate intermediate : chain.subList(1, chain.size() - 1).reversed()) {
            if (!check.passIntermediate(intermediate)) {
                return false;
            }
        }
        return check.passLeaf(chain.getFirst().extensions().policies());
    }

    private boolean passIntermediate(Certificate certificate) {
        Policies policies = certificate.extensions().policies();
        boolean selfIssued = certificate.namesAsIssuer(certificate);
        narrowTo(policies, untilNoAny > 0 || selfIssued);
        if (untilNoMapping == 0) {
            policies.mappings()
                    .forEach(mapping -> expected.remove(mapping.issuerPolicy().text()));
        } else if (allAssertedPolicies && policies.mappings().stream().anyMatch(PolicyCheck::involvesAny)) {
            return false;
        } else {
            map(policies.mappings());
        }
        int step = selfIssued ? 0 : 1;
        untilExplicit = countDown(untilExplicit, step, policies.requireExplicit());
        untilNoMapping = countDown(untilNoMapping, step, policies.inhibitMapping());
        untilNoAny = countDown(untilNoAny, step, policies.inhibitAny());
        return true;
    }

    private boolean passLeaf(Policies policies) {
        narrowTo(policies, untilNoAny > 0);
        return !expected.isEmpty() || countDown(untilExplicit, 1, policies.requireExplicit()) > 0;
    }

    private void narrowTo(Policies policies, boolean anyCounts) {
        allAssertedPolicies &= !policies.identifiers().isEmpty();
        Set<String> valid = new HashSet<>();
        for (Oid policy : policies.identifiers()) {
            if (policy.text().equals(ANY)) {
                valid.addAll(anyCounts ? expected : Set.of());
            } else if (isExpected(policy)) {
                valid.add(policy.text());
            }
        }
        expected = valid;
    }

    private void map(List<Policies.Mapping> mappings) {
        List<Policies.Mapping> applied = mappings.stream()
                .filter(mapping -> isExpected(mapping.issuerPolicy()))
                .toList();
        applied.forEach(mapping -> expected.remove(mapping.issuerPolicy().text()));
        applied.forEach(mapping -> expected.add(mapping.subjectPolicy().text()));
    }

    private boolean isExpected(Oid policy) {
        return expected.contains(policy.text()) || expected.contains(ANY);
    }

    private static boolean involvesAny(Policies.Mapping mapping) {
        return mapping.issuerPolicy().text().equals(ANY)
                || mapping.subjectPolicy().text().equals(ANY);
    }

    /** A certificate can bring a rule nearer, but never put it off. */
    private static long countDown(long count, int step, Optional<Long> stated) {
        return Math.min(
                Math.max(0, count - step), stated.filter(limit -> limit >= 0).orElse(Long.MAX_VALUE));
    }
}
