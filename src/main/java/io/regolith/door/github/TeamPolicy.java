package io.regolith.door.github;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.gate.RepositoryPattern;
import io.regolith.settings.Format;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A team's own policy, which the operator has put on top of the gate.
 *
 * @param repositories {@code owner/name}, {@code owner/*}, or {@code *} for all
 */
record TeamPolicy(String repositories, PolicyId policy) {
    private static final Pattern ENTRY =
            Pattern.compile("(?:([\\w.-]+/(?:[\\w.-]+|\\*))=)?([^/=]+)/([^/]+)/([^/]+)/([^/]+)");

    static TeamPolicy parse(String text) {
        Matcher entry = ENTRY.matcher(text);
        Optional<PolicyId> policy = entry.matches()
                ? PolicyId.ifValid(entry.group(2), entry.group(3), entry.group(4), entry.group(5))
                : Optional.empty();
        return policy.map(id -> new TeamPolicy(Objects.requireNonNullElse(entry.group(1), "*"), id))
                .orElseThrow(
                        () -> Format.mustBe(
                                "a comma list of repository/group/name/version, each after an optional owner/name= or owner/*="));
    }

    boolean appliesTo(String repository) {
        return RepositoryPattern.matches(repositories, repository);
    }
}
