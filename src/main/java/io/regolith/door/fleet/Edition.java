package io.regolith.door.fleet;

import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Snapshot;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one bundle holds. As text it is the {@code revision} of the manifest, which agents repeat in all that they
 * report, whatever they call the bundle. They keep it across upgrades, so it is a stored format.
 *
 * @param dataVersion the counter of the policy's live data
 * @param locked whether the bundle is without rules and data
 */
record Edition(PolicyId policy, RevisionId revision, long dataVersion, boolean locked) {
    private static final Pattern TEXT =
            Pattern.compile("([^/]+)/([^/]+)/([^/]+)/([^/]+)@([0-9a-f]{64})(?:\\+data\\.(\\d{1,18}))?(\\+locked)?");

    static Edition of(ServedPolicy policy) {
        return policy.locked()
                ? lockedOf(policy)
                : new Edition(policy.id(), policy.revision(), policy.liveData().version(), false);
    }

    static Edition lockedOf(ServedPolicy policy) {
        return new Edition(policy.id(), policy.revision(), 0, true);
    }

    /** Empty for the revision of a bundle from elsewhere. */
    static Optional<Edition> parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        long dataVersion = parts.group(6) == null ? 0 : Long.parseLong(parts.group(6));
        return PolicyId.ifValid(parts.group(1), parts.group(2), parts.group(3), parts.group(4))
                .map(policy ->
                        new Edition(policy, new RevisionId(parts.group(5)), dataVersion, parts.group(7) != null));
    }

    /** Whether an agent that asked now would get this. A policy that is served no more is handed out locked. */
    boolean isCurrentIn(Snapshot snapshot) {
        return snapshot.find(policy).map(served -> equals(of(served))).orElse(locked);
    }

    @Override
    public String toString() {
        return policy + "@" + revision + (dataVersion == 0 ? "" : "+data." + dataVersion) + (locked ? "+locked" : "");
    }
}
