package io.regolith.engine.runtime;

import io.regolith.value.RegoCollection;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Narrows a rule's bodies to those whose guards may hold, so that the cost of a rule does not grow with its bodies. */
public sealed interface BodyIndex {
    /** With this few bodies, trying each is as quick as looking one up. */
    int UNINDEXED_SIZE = 4;

    /** Each level costs a lookup in every evaluation, and a pass over the bodies to build. */
    int MAX_LEVELS = 16;

    /** The bodies to try, in their order. */
    List<Body> candidates(Handles handles, long[] parameters);

    static BodyIndex of(List<Body> bodies) {
        return build(bodies, Set.of());
    }

    private static BodyIndex build(List<Body> bodies, Set<Place> used) {
        Place place = bodies.size() <= UNINDEXED_SIZE || used.size() == MAX_LEVELS ? null : mostSelective(bodies, used);
        if (place == null) {
            return new All(List.copyOf(bodies));
        }
        Map<RegoValue, List<Body>> groups = new HashMap<>();
        List<Body> unguarded = new ArrayList<>();
        for (Body body : bodies) {
            body.equalities()
                    .filter(guard -> guard.place().equals(place))
                    .findFirst()
                    .map(guard -> groups.computeIfAbsent(guard.expected(), _ -> new ArrayList<>()))
                    .orElse(unguarded)
                    .add(body);
        }
        Set<Place> nowUsed = new HashSet<>(used);
        nowUsed.add(place);
        Map<RegoValue, BodyIndex> byValue = new HashMap<>();
        groups.forEach((value, group) -> byValue.put(value, build(group, nowUsed)));
        return new Split(place, byValue, build(unguarded, nowUsed));
    }

    /** The place that is compared with the most different values. */
    private static @Nullable Place mostSelective(List<Body> bodies, Set<Place> used) {
        Map<Place, Set<RegoValue>> values = new LinkedHashMap<>();
        for (Body body : bodies) {
            body.equalities()
                    .forEach(guard -> values.computeIfAbsent(guard.place(), _ -> new HashSet<>())
                            .add(guard.expected()));
        }
        return values.entrySet().stream()
                .filter(entry ->
                        !used.contains(entry.getKey()) && entry.getValue().size() > 1)
                .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Bodies that are all tried. */
    record All(List<Body> bodies) implements BodyIndex {
        @Override
        public List<Body> candidates(Handles handles, long[] parameters) {
            return bodies;
        }
    }

    /** Bodies by the value that they expect at a place, and those that expect none. */
    record Split(Place place, Map<RegoValue, BodyIndex> byValue, BodyIndex rest) implements BodyIndex {
        @Override
        public List<Body> candidates(Handles handles, long[] parameters) {
            List<Body> others = rest.candidates(handles, parameters);
            RegoValue value = place.valueIn(handles, parameters);
            // No guard expects a collection, and hashing one would cost its whole size.
            BodyIndex group = value instanceof RegoCollection ? null : byValue.get(value);
            if (group == null) {
                return others;
            }
            List<Body> matching = group.candidates(handles, parameters);
            if (others.isEmpty()) {
                return matching;
            }
            List<Body> all = new ArrayList<>(matching);
            all.addAll(others);
            all.sort(Comparator.comparingInt(Body::function));
            return all;
        }
    }
}
