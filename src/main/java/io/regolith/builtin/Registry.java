package io.regolith.builtin;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The functions that policies can call, by name. Immutable. */
public final class Registry {
    public static final Registry EMPTY = new Registry(Map.of());

    private final Map<String, Builtin> byName;

    private Registry(Map<String, Builtin> byName) {
        this.byName = byName;
    }

    /** This registry and some more functions, whose names must be new. */
    public Registry with(Collection<Builtin> more) {
        Map<String, Builtin> all = new TreeMap<>(byName);
        for (Builtin function : more) {
            if (all.put(function.name(), function) != null) {
                throw new IllegalArgumentException("two functions are named " + function.name());
            }
        }
        return new Registry(Collections.unmodifiableMap(all));
    }

    public Optional<Builtin> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Sorted by name. */
    public Collection<Builtin> all() {
        return byName.values();
    }
}
