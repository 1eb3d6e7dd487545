package io.regolith.engine.runtime;

import io.regolith.value.RegoValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A constant path into one of a rule's parameters: the input, the data, or a function's argument. */
public record Place(int parameter, List<RegoValue> path) {
    public Place then(RegoValue key) {
        return new Place(parameter, Stream.concat(path.stream(), Stream.of(key)).toList());
    }

    @Nullable
    RegoValue valueIn(Handles handles, long[] parameters) {
        RegoValue value = handles.valueOrUndefined(parameters[parameter]);
        for (int i = 0; i < path.size() && value != null; i++) {
            value = parameter == Rule.DATA ? Documents.getStored(value, path.get(i)) : value.get(path.get(i));
        }
        return value;
    }
}
