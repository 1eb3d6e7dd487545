package io.regolith.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sorted keys of an object, and the way to find one. Objects of one shape can share them. */
final class Keys {
    static final Keys NONE = new Keys(RegoCollection.NOTHING);

    /** Up to here, testing each key for equality beats ordering or hashing. */
    private static final int SCANNED_SIZE = 8;

    /** A caller can craft colliding keys, so a lookup gives up on the table early and searches the sorted keys. */
    private static final int MAX_PROBES = 4;

    /** One binary search costs about as much as putting this many keys into the table. */
    private static final int KEYS_PER_SEARCH = 16;

    private final RegoValue[] sorted;
    private final long weight;
    private final int depth;

    /** Positions plus one, by the key's hash. Built on first use; threads that race build equal tables. */
    private volatile int @Nullable [] table;

    /** Keys that have just changed may soon change again, so they earn their table first. A lost count does no harm. */
    private int searchesLeft;

    Keys(RegoValue[] sorted) {
        long total = 0;
        int deepest = 0;
        for (RegoValue key : sorted) {
            total += key.weight();
            deepest = Math.max(deepest, key.depth());
        }
        this.sorted = sorted;
        this.weight = total;
        this.depth = deepest;
    }

    private Keys(RegoValue[] sorted, long weight, int depth) {
        this.sorted = sorted;
        this.weight = weight;
        this.depth = depth;
        this.searchesLeft = sorted.length / KEYS_PER_SEARCH;
    }

    Keys with(int position, RegoString key) {
        return new Keys(RegoCollection.spliced(sorted, position, 0, key), weight + key.weight(), depth);
    }

    /** The key at this position must be a string. */
    Keys without(int position) {
        return new Keys(RegoCollection.spliced(sorted, position, 1), weight - sorted[position].weight(), depth);
    }

    long weight() {
        return weight;
    }

    int depth() {
        return depth;
    }

    RegoValue[] sorted() {
        return sorted;
    }

    /** Negative if the key is absent. */
    int positionOf(RegoValue key) {
        if (!(key instanceof RegoString text)) {
            return Arrays.binarySearch(sorted, key);
        }
        return sorted.length <= SCANNED_SIZE ? scan(text) : probe(text);
    }

    private int scan(RegoString key) {
        for (int position = 0; position < sorted.length; position++) {
            if (key.equals(sorted[position])) {
                return position;
            }
        }
        return -1;
    }

    private int probe(RegoString key) {
        int[] slots = table;
        if (slots == null) {
            if (searchesLeft > 0) {
                searchesLeft--;
                return Arrays.binarySearch(sorted, key);
            }
            slots = buildTable();
            table = slots;
        }
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int position = slots[slot(key, probe, slots)] - 1;
            if (position < 0 || key.equals(sorted[position])) {
                return position;
            }
        }
        return Arrays.binarySearch(sorted, key);
    }

    private int[] buildTable() {
        int[] slots = new int[Integer.highestOneBit(sorted.length) * 4];
        for (int position = 0; position < sorted.length; position++) {
            if (sorted[position] instanceof RegoString key) {
                insert(key, position, slots);
            }
        }
        return slots;
    }

    private static void insert(RegoString key, int position, int[] slots) {
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int slot = slot(key, probe, slots);
            if (slots[slot] == 0) {
                slots[slot] = position + 1;
                return;
            }
        }
    }

    /** Fibonacci hashing, because keys such as {@code user1}, {@code user2} have adjacent hash codes. */
    private static int slot(RegoString key, int probe, int[] slots) {
        int mixed = (key.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        return (mixed + probe) & (slots.length - 1);
    }
}
