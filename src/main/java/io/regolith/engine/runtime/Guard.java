package io.regolith.engine.runtime;

import io.regolith.value.RegoCollection;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test that a rule body cannot succeed without: the value at a place equals a scalar. */
public record Guard(Place place, RegoValue expected) {

    /** A constant path into one of a rule's parameters, of which the first is the input. */
    public record Place(int parameter, List<RegoValue> path) {
        public Place then(RegoValue key) {
            return new Place(
                    parameter, Stream.concat(path.stream(), Stream.of(key)).toList());
        }

        /** The value here, unless it is undefined or a collection, which no guard expects. */
        @Nullable
        RegoValue scalarIn(Handles handles, long[] parameters) {
            RegoValue value = handles.valueOrUndefined(parameters[parameter]);
            for (int i = 0; i < path.size() && value != null; i++) {
                value = value.get(path.get(i));
            }
            return value instanceof RegoCollection ? null : value;
        }
    }

    boolean holds(Handles handles, long[] parameters) {
        return expected.equals(place.scalarIn(handles, parameters));
    }
}
