package io.regolith.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The field names of a JSON object in the order in which they were written, with the work of sorting them done.
 * Requests and the rows of data repeat a few shapes, so the recent ones are kept, and objects share their keys.
 */
final class Shape {
    /** These bound the cache to a few megabytes. Larger objects are maps, whose keys seldom repeat. */
    private static final int MAX_CACHED_NAMES = 32;

    private static final int MAX_CACHED_WEIGHT = 4096;
    private static final int CACHE_SLOTS = 1024;

    /** A shape is immutable, so threads need no lock: one that misses another's entry makes its own. */
    private static final @Nullable Shape[] RECENT = new Shape[CACHE_SLOTS];

    private final String[] names;
    private final Keys keys;

    /** For each key, the position of the last field with that name. */
    private final int[] fields;

    private Shape(String[] names) {
        RegoObject.Builder sorter = RegoObject.builder();
        for (int field = 0; field < names.length; field++) {
            sorter.put(Utf8.wellFormed(names[field]), field);
        }
        RegoObject sorted = sorter.build();
        this.names = names;
        this.keys = sorted.sharedKeys();
        this.fields = new int[sorted.size()];
        Arrays.setAll(fields, position -> (int) ((RegoNumber) sorted.valueAt(position)).longValue());
    }

    /** The object whose fields are the given range of both arrays. */
    static RegoObject object(String[] names, RegoValue[] values, int from, int to) {
        Shape shape = to - from <= MAX_CACHED_NAMES
                ? cached(names, from, to)
                : new Shape(Arrays.copyOfRange(names, from, to));
        var sorted = new RegoValue[shape.fields.length];
        for (int position = 0; position < sorted.length; position++) {
            sorted[position] = values[from + shape.fields[position]];
        }
        return new RegoObject(shape.keys, sorted);
    }

    private static Shape cached(String[] names, int from, int to) {
        int hash = 0;
        for (int field = from; field < to; field++) {
            hash = 31 * hash + names[field].hashCode();
        }
        int slot = (hash ^ (hash >>> 16)) & (CACHE_SLOTS - 1);
        Shape shape = RECENT[slot];
        if (shape == null || !Arrays.equals(shape.names, 0, shape.names.length, names, from, to)) {
            shape = new Shape(Arrays.copyOfRange(names, from, to));
            if (shape.keys.weight() <= MAX_CACHED_WEIGHT) {
                RECENT[slot] = shape;
            }
        }
        return shape;
    }
}
