package io.regolith.door.authzen;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.catalog.LiveSnapshot;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Finds the package whose {@code allow} decides. A policy from a bundle or from plain Rego need not have one of its own name. */
@Singleton
final class DecidingPackages {
    private static final List<String> FALLBACK = List.of("authzen");

    private final LiveSnapshot snapshot;
    private final Cache<PolicyFiles, Set<List<String>>> declared =
            Caffeine.newBuilder().weakKeys().build();

    DecidingPackages(LiveSnapshot snapshot) {
        this.snapshot = snapshot;
    }

    List<String> of(PolicyId id) {
        List<String> own = id.packagePath();
        Set<List<String>> packages = snapshot.current()
                .find(id)
                .map(policy -> declared.get(policy.files(), PolicyFiles::packages))
                .orElse(Set.of());
        return packages.contains(FALLBACK) && !packages.contains(own) ? FALLBACK : own;
    }
}
