package io.regolith.access;

import io.regolith.catalog.PolicyId;
import io.regolith.settings.Format;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A role, written {@code read} for all repositories or {@code read:shop} for one.
 *
 * @param repository null for all
 */
public record Grant(Role role, @Nullable String repository) {
    public static final Format<Grant> FORMAT = text -> ifValid(text)
            .orElseThrow(() -> Format.mustBe("made of the roles " + List.of(Role.values())
                    + ", each alone or with a repository, as in read:shop"));

    static Optional<Grant> ifValid(String text) {
        String[] parts = text.split(":", 2);
        String repository = parts.length == 2 ? parts[1] : null;
        return Stream.of(Role.values())
                .filter(role -> role.toString().equalsIgnoreCase(parts[0]))
                .filter(_ -> repository == null || isRepository(repository))
                .map(role -> new Grant(role, repository))
                .findFirst();
    }

    /** A star would look like a wildcard and match nothing. */
    private static boolean isRepository(String text) {
        return PolicyId.isValidPart(text) && !text.equals("*");
    }

    @Override
    public String toString() {
        return repository == null ? role.toString() : role + ":" + repository;
    }
}
