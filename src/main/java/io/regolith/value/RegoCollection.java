package io.regolith.value;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** An array, object or set: entries at positions, in the order in which OPA iterates them. */
public abstract sealed class RegoCollection extends RegoValue permits RegoArray, RegoObject, RegoSet {
    static final RegoValue[] NOTHING = {};

    final RegoValue[] values;
    private final int weight;
    private final int depth;

    RegoCollection(long keyWeight, int keyDepth, RegoValue[] values) {
        long total = 2L * NODE_BYTES + keyWeight;
        int deepest = keyDepth;
        for (RegoValue value : values) {
            total += value.weight();
            deepest = Math.max(deepest, value.depth());
        }
        this.values = values;
        this.weight = (int) Math.min(total, Integer.MAX_VALUE);
        this.depth = deepest + 1;
    }

    /** For a changed copy, whose measures follow from the original's without a visit to each value. */
    RegoCollection(RegoValue[] values, int weight, int depth) {
        this.values = values;
        this.weight = weight;
        this.depth = depth;
    }

    /** A copy in which one value takes the place of none or one, or in which none takes the place of one. */
    static RegoValue[] spliced(RegoValue[] values, int position, int removed, RegoValue... added) {
        RegoValue[] copy = Arrays.copyOf(values, values.length - removed + added.length);
        System.arraycopy(added, 0, copy, position, added.length);
        System.arraycopy(values, position + removed, copy, position + added.length, values.length - position - removed);
        return copy;
    }

    public final int size() {
        return values.length;
    }

    public final boolean isEmpty() {
        return values.length == 0;
    }

    /** An array's index, an object's key or a set's member. */
    public abstract RegoValue keyAt(int position);

    public final RegoValue valueAt(int position) {
        return values[position];
    }

    /** A read-only view of an array's elements, an object's values or a set's members. */
    public final List<RegoValue> values() {
        return view(values);
    }

    @Override
    public final long weight() {
        return weight;
    }

    @Override
    public final int depth() {
        return depth;
    }

    @Override
    int compareToSameKind(RegoValue other) {
        return Arrays.compare(values, ((RegoCollection) other).values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    static List<RegoValue> view(RegoValue[] values) {
        return Collections.unmodifiableList(Arrays.asList(values));
    }
}
