package io.regolith.builtin.pattern;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points. */
final class CharSet {
    private static final int PAST_LAST = Character.MAX_CODE_POINT + 1;

    static final CharSet ALL = range(0, Character.MAX_CODE_POINT);

    /** Ascending. Each range starts at an even index and ends just before the next bound. */
    private final int[] bounds;

    private CharSet(int... bounds) {
        this.bounds = bounds;
    }

    static CharSet of(int codePoint) {
        return range(codePoint, codePoint);
    }

    static CharSet range(int first, int last) {
        return new CharSet(first, last + 1);
    }

    static CharSet anyOf(String characters) {
        var set = new Builder();
        characters.codePoints().forEach(codePoint -> set.add(codePoint, codePoint));
        return set.build();
    }

    /** Tests every code point, which takes some milliseconds. */
    static CharSet matching(IntPredicate test) {
        return new CharSet(IntStream.rangeClosed(0, PAST_LAST)
                .filter(next -> (next < PAST_LAST && test.test(next)) != (next > 0 && test.test(next - 1)))
                .toArray());
    }

    int rangeCount() {
        return bounds.length / 2;
    }

    int size() {
        return IntStream.range(0, rangeCount())
                .map(range -> last(range) - first(range) + 1)
                .sum();
    }

    int first(int range) {
        return bounds[2 * range];
    }

    int last(int range) {
        return bounds[2 * range + 1] - 1;
    }

    boolean contains(int codePoint) {
        int found = Arrays.binarySearch(bounds, codePoint);
        return (found >= 0 ? found + 1 : ~found) % 2 == 1;
    }

    boolean intersects(CharSet other) {
        int mine = 0;
        int theirs = 0;
        while (mine < rangeCount() && theirs < other.rangeCount()) {
            if (last(mine) < other.first(theirs)) {
                mine++;
            } else if (other.last(theirs) < first(mine)) {
                theirs++;
            } else {
                return true;
            }
        }
        return false;
    }

    CharSet union(CharSet other) {
        return new Builder().add(this).add(other).build();
    }

    CharSet minus(CharSet other) {
        return complement().union(other).complement();
    }

    CharSet complement() {
        var gaps = new Builder();
        int start = 0;
        for (int range = 0; range < rangeCount(); range++) {
            gaps.add(start, first(range) - 1);
            start = last(range) + 1;
        }
        return gaps.add(start, Character.MAX_CODE_POINT).build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CharSet that && Arrays.equals(bounds, that.bounds);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }

    /** Collects ranges in any order. */
    static final class Builder {
        /** Each holds its first code point above its last, so that they sort by the first. */
        private long[] ranges = new long[8];

        private int count;

        /** Adds nothing if the range is backwards. */
        Builder add(int first, int last) {
            if (count == ranges.length) {
                merge();
                ranges = Arrays.copyOf(ranges, Math.max(ranges.length, 2 * count));
            }
            if (first <= last) {
                ranges[count++] = pack(first, last);
            }
            return this;
        }

        Builder add(CharSet set) {
            for (int range = 0; range < set.rangeCount(); range++) {
                add(set.first(range), set.last(range));
            }
            return this;
        }

        CharSet build() {
            merge();
            int[] bounds = new int[2 * count];
            for (int range = 0; range < count; range++) {
                bounds[2 * range] = first(range);
                bounds[2 * range + 1] = last(range) + 1;
            }
            return new CharSet(bounds);
        }

        private void merge() {
            Arrays.sort(ranges, 0, count);
            int kept = 0;
            for (int range = 0; range < count; range++) {
                if (kept > 0 && first(range) <= last(kept - 1) + 1) {
                    ranges[kept - 1] = pack(first(kept - 1), Math.max(last(kept - 1), last(range)));
                } else {
                    ranges[kept++] = ranges[range];
                }
            }
            count = kept;
        }

        private static long pack(int first, int last) {
            return (long) first << Integer.SIZE | last;
        }

        private int first(int range) {
            return (int) (ranges[range] >> Integer.SIZE);
        }

        private int last(int range) {
            return (int) ranges[range];
        }
    }
}
