package io.regolith.door.onap.deploy;

import io.regolith.value.DataTree;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.util.Comparator;
import java.util.List;

/** Puts one policy's data into the document that all policies share, and takes it out again. */
final class PolicyData {
    private PolicyData() {}

    /** Writes the shallower keys first, and throws an {@link UnfitPolicyException} if one is in a deeper one's way. */
    static RegoObject with(RegoObject root, NativePolicy policy) {
        var tree = new DataTree(root);
        policy.data().entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> entry.getKey().segments().size()))
                .forEachOrdered(entry -> {
                    if (!tree.upsert(entry.getKey().segments(), entry.getValue())) {
                        throw new UnfitPolicyException(
                                policy.ref(),
                                "data key '%s' lies below a value that is no object".formatted(entry.getKey()));
                    }
                });
        return (RegoObject) tree.value();
    }

    /** Also removes the parents that this leaves empty. */
    static RegoObject without(RegoObject root, List<String> path) {
        RegoString key = RegoString.of(path.getFirst());
        if (path.size() == 1) {
            return root.without(key);
        }
        if (!(root.get(key) instanceof RegoObject child)) {
            return root;
        }
        RegoObject rest = without(child, path.subList(1, path.size()));
        return rest.isEmpty() ? root.without(key) : root.with(key, rest);
    }
}
