package io.regolith.access;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who sent a request, and what it may do. Immutable, and worked out once for each credential. */
public final class Caller {
    /** Whoever reaches an open service. */
    public static final Caller UNRESTRICTED = new Caller(null, List.of(new Grant(Role.ADMIN, null)));

    /** Whoever reaches a public route. */
    public static final Caller NOBODY = new Caller(null, List.of());

    private final @Nullable String name;
    private final List<Grant> grants;
    private final Map<Role, Scope> scopes = new EnumMap<>(Role.class);

    Caller(@Nullable String name, List<Grant> grants) {
        this.name = name;
        this.grants = grants.stream().distinct().toList();
        for (Role role : Role.values()) {
            scopes.put(role, gather(grants, role));
        }
    }

    /** From stored {@link #roles}. One that only a later version knows gives nothing. */
    static Caller stored(String name, List<String> roles) {
        return new Caller(
                name,
                roles.stream().flatMap(role -> Grant.ifValid(role).stream()).toList());
    }

    /** Null if it showed no credential. */
    public @Nullable String name() {
        return name;
    }

    public List<Grant> grants() {
        return grants;
    }

    /** The grants as they are written. */
    public List<String> roles() {
        return grants.stream().map(Grant::toString).toList();
    }

    public Scope scope(Role role) {
        return Objects.requireNonNull(scopes.get(role));
    }

    public boolean may(Role role, String repository) {
        return scope(role).includes(repository);
    }

    public boolean mayEverywhere(Role role) {
        return scope(role) instanceof Scope.All;
    }

    private static Scope gather(List<Grant> grants, Role role) {
        Set<String> repositories = new HashSet<>();
        for (Grant grant : grants) {
            if (grant.role().includes(role)) {
                if (grant.repository() == null) {
                    return new Scope.All();
                }
                repositories.add(grant.repository());
            }
        }
        return new Scope.Only(Set.copyOf(repositories));
    }
}
