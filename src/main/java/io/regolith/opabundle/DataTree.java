package io.regolith.opabundle;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A bundle's data while it is put together or patched. Only what a path passes through is taken apart, and once. */
public final class DataTree {
    private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");

    // A node is whole until its object is opened into members, or its array into items.
    private final RegoValue whole;
    private @Nullable Map<String, DataTree> members;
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
        if (members != null) {
            RegoObject.Builder object = RegoObject.builder();
            members.forEach((key, member) -> object.put(key, member.value()));
            return object.build();
        }
        return items == null
                ? whole
                : RegoArray.copyOf(items.stream().map(DataTree::value).toList());
    }

    /** Sets a member, or inserts an item. Objects on the way are made. False if the path leads nowhere. */
    public boolean upsert(List<String> path, RegoValue value) {
        DataTree parent = this;
        for (String key : path.subList(0, path.size() - 1)) {
            if (parent.whole instanceof RegoObject) {
                parent.members().putIfAbsent(key, new DataTree(RegoObject.EMPTY));
            }
            parent = parent.child(key);
            if (parent == null) {
                return false;
            }
        }
        return parent.insert(path.getLast(), new DataTree(value));
    }

    /** False if nothing is at the path. */
    boolean remove(List<String> path) {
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
            parent.members().remove(path.getLast());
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
            DataTree present =
                    members().putIfAbsent(((RegoString) object.keyAt(position)).value(), new DataTree(added));
            if (present != null && !present.merge(added)) {
                return false;
            }
        }
        return true;
    }

    private boolean insert(String key, DataTree child) {
        if (whole instanceof RegoObject) {
            members().put(key, child);
            return true;
        }
        int index = key.equals("-") ? items().size() : index(key);
        if (!(whole instanceof RegoArray) || index > items().size()) {
            return false;
        }
        items().add(index, child);
        return true;
    }

    private @Nullable DataTree child(String key) {
        if (whole instanceof RegoObject) {
            return members().get(key);
        }
        return whole instanceof RegoArray && index(key) < items().size() ? items().get(index(key)) : null;
    }

    private Map<String, DataTree> members() {
        if (members == null) {
            Map<String, DataTree> opened = new HashMap<>();
            ((RegoObject) whole).forEach((key, value) -> opened.put(((RegoString) key).value(), new DataTree(value)));
            members = opened;
        }
        return members;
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
