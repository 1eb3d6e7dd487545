package io.regolith.builtin.collection;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** {@code object.*}. */
public final class ObjectFunctions {
    private ObjectFunctions() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("object.get", 3, ObjectFunctions::get),
                Builtin.of(
                        "object.keys", 1, call -> RegoSet.copyOf(call.object(1).keys())),
                Builtin.of("object.filter", 2, ObjectFunctions::filter),
                Builtin.of("object.remove", 2, ObjectFunctions::remove),
                Builtin.of("object.union", 2, ObjectFunctions::union),
                Builtin.of("object.union_n", 1, ObjectFunctions::unionOfAll),
                Builtin.of("object.subset", 2, Subsets::subset));
    }

    /** An array is a path of keys, never a key itself. */
    private static RegoValue get(Call call) {
        RegoValue found = call.object(1);
        if (call.value(2) instanceof RegoArray path) {
            for (int position = 0; position < path.size() && found != null; position++) {
                found = found.get(path.valueAt(position));
            }
        } else {
            found = found.get(call.value(2));
        }
        return found == null ? call.value(3) : found;
    }

    private static RegoValue filter(Call call) {
        RegoObject object = call.object(1);
        RegoObject.Builder kept = RegoObject.builder();
        for (RegoValue key : keys(call).values()) {
            RegoValue value = object.get(key);
            if (value != null) {
                kept.put(key, value);
            }
        }
        return kept.build();
    }

    private static RegoValue remove(Call call) {
        RegoObject object = call.object(1);
        RegoSet removed = keys(call);
        RegoObject.Builder kept = RegoObject.builder();
        object.forEach((key, value) -> {
            if (!removed.contains(key)) {
                kept.put(key, value);
            }
        });
        return kept.build();
    }

    private static RegoSet keys(Call call) {
        return switch (call.value(2)) {
            case RegoSet set -> set;
            case RegoArray array -> RegoSet.copyOf(array.values());
            case RegoObject object -> RegoSet.copyOf(object.keys());
            case RegoValue other -> throw BuiltinException.operandType(2, other, "object", "set", "array");
        };
    }

    private static RegoValue union(Call call) {
        RegoObject base = call.object(1);
        RegoObject overlay = call.object(2);
        return base.equals(overlay) ? base : merge(base, overlay);
    }

    /** The overlay wins, except that two objects under one key are merged in turn. */
    private static RegoObject merge(RegoObject base, RegoObject overlay) {
        RegoObject.Builder merged = base.toBuilder();
        overlay.forEach((key, value) -> merged.put(
                key,
                value instanceof RegoObject over && base.get(key) instanceof RegoObject under
                        ? merge(under, over)
                        : value));
        return merged.build();
    }

    private static RegoValue unionOfAll(Call call) {
        List<RegoValue> layers = call.array(1).values();
        for (RegoValue layer : layers) {
            if (!(layer instanceof RegoObject)) {
                throw BuiltinException.elementType(1, call.value(1), layer, "object");
            }
        }
        return layers.isEmpty() ? RegoObject.EMPTY : mergeAll(layers, call.budget());
    }

    /** As {@link #merge} from left to right, but without copying the growing result once for each layer. */
    private static RegoValue mergeAll(List<RegoValue> layers, Budget budget) {
        if (layers.size() == 1) {
            return layers.getFirst();
        }
        Map<RegoValue, List<RegoValue>> layersByKey = new TreeMap<>();
        for (RegoValue layer : layers) {
            ((RegoObject) layer).forEach((key, value) -> {
                budget.step();
                List<RegoValue> below = layersByKey.computeIfAbsent(key, _ -> new ArrayList<>(1));
                if (!below.isEmpty() && !(value instanceof RegoObject && below.getLast() instanceof RegoObject)) {
                    below.clear();
                }
                below.add(value);
            });
        }
        RegoObject.Builder merged = RegoObject.builder();
        layersByKey.forEach((key, values) -> merged.put(key, mergeAll(values, budget)));
        return merged.build();
    }
}
