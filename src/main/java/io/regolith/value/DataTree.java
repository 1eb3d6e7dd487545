package io.regolith.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A document while it is put together or patched. However many changes it takes, each collection on their paths is
 * rebuilt once, and all else is shared with the original. For one thread.
 */
public final class DataTree {
    private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");

    /** Up to here, copying an object's references for each change beats building it anew. */
    private static final int MAX_SPLICES = 16;

    private final RegoValue whole;

    /** The members of an object that were reached or changed. A removed one is empty. */
    private @Nullable Map<String, Optional<DataTree>> reached;

    /** All items of an array, once one has been reached. */
    private @Nullable List<DataTree> items;

    /** The value must be one that JSON can hold. */
    public DataTree(RegoValue value) {
        this.whole = value;
    }

    /** Adds a value at a path. Objects are joined, and false tells that anything else met a value that was there. */
    public boolean merge(List<String> path, RegoValue value) {
        RegoValue nested = value;
        for (String key : path.reversed()) {
            nested = RegoObject.of(key, nested);
        }
        return merge(nested);
    }

    public RegoValue value() {
        if (reached != null && whole instanceof RegoObject object) {
            return reached.size() <= MAX_SPLICES ? spliced(object, reached) : rebuilt(object, reached);
        }
        return items == null
                ? whole
                : RegoArray.copyOf(items.stream().map(DataTree::value).toList());
    }

    public Kind kind() {
        return whole.kind();
    }

    /** The number of an array's items. */
    public int length() {
        return items().size();
    }

    /** An object's member, or an array's item by its index in plain digits. */
    public @Nullable DataTree child(String key) {
        if (whole instanceof RegoObject object) {
            return reached()
                    .computeIfAbsent(
                            key, _ -> Optional.ofNullable(object.get(key)).map(DataTree::new))
                    .orElse(null);
        }
        return index(key) < length() ? items().get(index(key)) : null;
    }

    /** Sets a member, or inserts an item. Objects on the way are made. False if the path leads nowhere. */
    public boolean upsert(List<String> path, RegoValue value) {
        DataTree parent = this;
        for (String key : path.subList(0, path.size() - 1)) {
            if (parent.whole instanceof RegoObject && parent.child(key) == null) {
                parent.insert(key, new DataTree(RegoObject.EMPTY));
            }
            parent = parent.child(key);
            if (parent == null) {
                return false;
            }
        }
        return parent.insert(path.getLast(), new DataTree(value));
    }

    /** False if nothing is at the path. */
    public boolean remove(List<String> path) {
        DataTree parent = this;
        for (String key : path.subList(0, path.size() - 1)) {
            parent = parent.child(key);
            if (parent == null) {
                return false;
            }
        }
        if (parent.child(path.getLast()) == null) {
            return false;
        }
        if (parent.whole instanceof RegoObject) {
            parent.reached().put(path.getLast(), Optional.empty());
        } else {
            parent.items().remove(index(path.getLast()));
        }
        return true;
    }

    private boolean merge(RegoValue value) {
        if (!(whole instanceof RegoObject) || !(value instanceof RegoObject object)) {
            return false;
        }
        for (int position = 0; position < object.size(); position++) {
            RegoValue added = object.valueAt(position);
            String key = ((RegoString) object.keyAt(position)).value();
            DataTree present = child(key);
            if (present == null) {
                insert(key, new DataTree(added));
            } else if (!present.merge(added)) {
                return false;
            }
        }
        return true;
    }

    private boolean insert(String key, DataTree child) {
        if (whole instanceof RegoObject) {
            reached().put(key, Optional.of(child));
            return true;
        }
        int index = key.equals("-") ? items().size() : index(key);
        if (!(whole instanceof RegoArray) || index > items().size()) {
            return false;
        }
        items().add(index, child);
        return true;
    }

    private Map<String, Optional<DataTree>> reached() {
        if (reached == null) {
            reached = new HashMap<>();
        }
        return reached;
    }

    private static RegoObject spliced(RegoObject original, Map<String, Optional<DataTree>> changes) {
        RegoObject object = original;
        for (Map.Entry<String, Optional<DataTree>> change : changes.entrySet()) {
            RegoString key = RegoString.of(change.getKey());
            object = change.getValue().isPresent()
                    ? object.with(key, change.getValue().get().value())
                    : object.without(key);
        }
        return object;
    }

    private static RegoObject rebuilt(RegoObject original, Map<String, Optional<DataTree>> changes) {
        RegoObject.Builder object = RegoObject.builder();
        original.forEach((key, value) -> {
            if (!changes.containsKey(((RegoString) key).value())) {
                object.put(key, value);
            }
        });
        changes.forEach((key, member) -> member.ifPresent(kept -> object.put(key, kept.value())));
        return object.build();
    }

    /** Empty for a value that is no array. */
    private List<DataTree> items() {
        if (items == null && whole instanceof RegoArray array) {
            items = array.values().stream().map(DataTree::new).collect(Collectors.toCollection(ArrayList::new));
        }
        return items == null ? List.of() : items;
    }

    /** Beyond every array, if the key is no index. */
    private static int index(String key) {
        return INDEX.matcher(key).matches() ? Integer.parseInt(key) : Integer.MAX_VALUE;
    }
}
