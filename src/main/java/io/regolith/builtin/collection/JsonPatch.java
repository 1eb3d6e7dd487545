package io.regolith.builtin.collection;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code json.patch}: RFC 6902, on any value. A set's member is its own key. */
final class JsonPatch {
    private final Budget budget;

    /** Absent once the whole document has been removed. */
    private @Nullable Draft root;

    private long copiedBytes;

    private JsonPatch(RegoValue document, Budget budget) {
        this.budget = budget;
        this.root = Draft.of(document, budget);
    }

    static RegoValue patch(Call call) {
        var patch = new JsonPatch(call.value(1), call.budget());
        for (RegoValue operation : call.array(2).values()) {
            if (!(operation instanceof RegoObject attributes)) {
                throw BuiltinException.failed("each operation must be an object");
            }
            patch.apply(attributes);
        }
        if (patch.root == null) {
            // OPA crashes here, so there is no answer to give, and undefined could pass for one.
            throw new EvaluationException(ErrorCode.BUILTIN, "the patch removes the whole document");
        }
        return patch.root.render();
    }

    private void apply(RegoObject operation) {
        if (!(attribute(operation, "op") instanceof RegoString op)) {
            throw BuiltinException.failed("attribute 'op' must be a string");
        }
        List<RegoValue> path = path(operation, "path");
        switch (op.value()) {
            case "add" -> add(path, attribute(operation, "value"));
            case "remove" -> remove(path);
            case "replace" -> {
                remove(path);
                add(path, attribute(operation, "value"));
            }
            case "move" -> move(path(operation, "from"), path);
            case "copy" -> copy(path(operation, "from"), path);
            case "test" -> test(path, attribute(operation, "value"));
            default -> throw BuiltinException.failed("unrecognized op " + op);
        }
    }

    private void add(List<RegoValue> path, RegoValue value) {
        budget.requireDepth(path.size() + value.depth());
        if (path.isEmpty()) {
            root = Draft.of(value, budget);
        } else {
            parent(path).insert(path.getLast(), value);
        }
    }

    private void remove(List<RegoValue> path) {
        if (path.isEmpty()) {
            find(path);
            root = null;
        } else {
            parent(path).remove(path.getLast());
        }
    }

    private void move(List<RegoValue> from, List<RegoValue> to) {
        RegoValue value = find(from).render();
        remove(from);
        add(to, value);
    }

    private void copy(List<RegoValue> from, List<RegoValue> to) {
        RegoValue value = find(from).render();
        // Each copy can double the document.
        copiedBytes += value.weight();
        budget.require(copiedBytes);
        add(to, value);
    }

    private void test(List<RegoValue> path, RegoValue expected) {
        if (!find(path).render().equals(expected)) {
            throw BuiltinException.failed("a test operation found another value");
        }
    }

    private Draft parent(List<RegoValue> path) {
        return find(path.subList(0, path.size() - 1));
    }

    private Draft find(List<RegoValue> path) {
        Draft draft = root;
        if (draft == null) {
            throw BuiltinException.failed("an earlier operation removed the whole document");
        }
        for (RegoValue key : path) {
            draft = draft.child(key);
        }
        return draft;
    }

    private List<RegoValue> path(RegoObject operation, String name) {
        return JsonPaths.segments(attribute(operation, name), budget);
    }

    private static RegoValue attribute(RegoObject operation, String name) {
        RegoValue value = operation.get(name);
        if (value == null) {
            throw BuiltinException.failed("missing required attribute '" + name + "'");
        }
        return value;
    }
}
