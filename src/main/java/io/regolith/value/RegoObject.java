package io.regolith.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An object, kept in the sorted order of its keys, which can be any values. */
public final class RegoObject extends RegoCollection {
    public static final RegoObject EMPTY = new RegoObject(Keys.NONE, NOTHING);

    private final Keys keys;

    RegoObject(Keys keys, RegoValue[] values) {
        super(keys.weight(), keys.depth(), values);
        this.keys = keys;
    }

    private RegoObject(Keys keys, RegoValue[] values, int weight, int depth) {
        super(values, weight, depth);
        this.keys = keys;
    }

    public static Builder builder() {
        return new Builder();
    }

    public static RegoObject of(String key, RegoValue value) {
        return builder().put(key, value).build();
    }

    public static RegoObject copyOf(Map<? extends RegoValue, ? extends RegoValue> entries) {
        Builder builder = builder();
        entries.forEach(builder::put);
        return builder.build();
    }

    /** With this value for the key. It copies references in bulk, and so is far cheaper than {@link #toBuilder}. */
    public RegoObject with(RegoString key, RegoValue value) {
        int position = Arrays.binarySearch(keys.sorted(), key);
        return position >= 0
                ? changed(keys, spliced(values, position, 1, value), values[position], value)
                : changed(keys.with(-position - 1, key), spliced(values, -position - 1, 0, value), null, value);
    }

    /** As {@link #with}, for a removal. */
    public RegoObject without(RegoString key) {
        int position = Arrays.binarySearch(keys.sorted(), key);
        return position < 0
                ? this
                : changed(keys.without(position), spliced(values, position, 1), values[position], null);
    }

    private RegoObject changed(
            Keys newKeys, RegoValue[] newValues, @Nullable RegoValue gone, @Nullable RegoValue added) {
        long weight = weight()
                + newKeys.weight()
                - keys.weight()
                - (gone == null ? 0 : gone.weight())
                + (added == null ? 0 : added.weight());
        if (weight() == Integer.MAX_VALUE || weight > Integer.MAX_VALUE) {
            return new RegoObject(newKeys, newValues);
        }
        // Siblings are mostly alike, so the search for one as deep as before ends early.
        int deepest = Math.max(newKeys.depth(), added == null ? 0 : added.depth());
        for (int position = 0; position < newValues.length && deepest < depth() - 1; position++) {
            deepest = Math.max(deepest, newValues[position].depth());
        }
        return new RegoObject(newKeys, newValues, (int) weight, deepest + 1);
    }

    public Builder toBuilder() {
        Builder builder = builder();
        forEach(builder::put);
        return builder;
    }

    /** A read-only view of the keys, in order. */
    public List<RegoValue> keys() {
        return view(keys.sorted());
    }

    Keys sharedKeys() {
        return keys;
    }

    public void forEach(BiConsumer<RegoValue, RegoValue> action) {
        for (int position = 0; position < values.length; position++) {
            action.accept(keyAt(position), values[position]);
        }
    }

    public @Nullable RegoValue get(String key) {
        return get(RegoString.of(key));
    }

    @Override
    public @Nullable RegoValue get(RegoValue key) {
        int position = keys.positionOf(key);
        return position < 0 ? null : values[position];
    }

    @Override
    public Kind kind() {
        return Kind.OBJECT;
    }

    @Override
    public RegoValue keyAt(int position) {
        return keys.sorted()[position];
    }

    @Override
    int compareToSameKind(RegoValue other) {
        RegoObject that = (RegoObject) other;
        for (int position = 0; position < Math.min(size(), that.size()); position++) {
            int order = keyAt(position).compareTo(that.keyAt(position));
            if (order == 0) {
                order = values[position].compareTo(that.values[position]);
            }
            if (order != 0) {
                return order;
            }
        }
        return size() - that.size();
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(keys.sorted()) + super.hashCode();
    }

    /** Collects entries in any order. Of entries with equal keys, the last one stays. */
    public static final class Builder {
        private final List<Map.Entry<RegoValue, RegoValue>> entries = new ArrayList<>();

        private Builder() {}

        public Builder put(RegoValue key, RegoValue value) {
            entries.add(Map.entry(key, value));
            return this;
        }

        public Builder put(String key, RegoValue value) {
            return put(RegoString.of(key), value);
        }

        public Builder put(String key, String value) {
            return put(key, RegoString.of(value));
        }

        public Builder put(String key, long value) {
            return put(key, RegoNumber.of(value));
        }

        public Builder put(String key, boolean value) {
            return put(key, RegoBoolean.of(value));
        }

        public RegoObject build() {

            entries.sort(Map.Entry.comparingByKey());
            var keys = new RegoValue[entries.size()];
            var values = new RegoValue[entries.size()];
            int size = 0;
            for (Map.Entry<RegoValue, RegoValue> entry : entries) {
                if (size == 0 || !entry.getKey().equals(keys[size - 1])) {
                    keys[size++] = entry.getKey();
                }
                values[size - 1] = entry.getValue();
            }
            return new RegoObject(new Keys(trimmed(keys, size)), trimmed(values, size));
        }

        private static RegoValue[] trimmed(RegoValue[] values, int size) {
            return size == values.length ? values : Arrays.copyOf(values, size);
        }
    }
}
