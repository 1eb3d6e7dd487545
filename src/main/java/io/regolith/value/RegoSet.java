package io.regolith.value;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A set, kept in sorted order. */
public final class RegoSet extends RegoCollection {
    public static final RegoSet EMPTY = new RegoSet(NOTHING);

    private RegoSet(RegoValue[] sorted) {
        super(0, 0, sorted);
    }

    public static RegoSet of(RegoValue... members) {
        return copyOf(Arrays.asList(members));
    }

    /** Of equal members, such as {@code 1} and {@code 1.0}, the first stays. Sorted input takes linear time. */
    public static RegoSet copyOf(Collection<? extends RegoValue> members) {
        RegoValue[] sorted = members.toArray(NOTHING);
        Arrays.sort(sorted);
        int size = 0;
        for (RegoValue member : sorted) {
            if (size == 0 || !member.equals(sorted[size - 1])) {
                sorted[size++] = member;
            }
        }
        return new RegoSet(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
    }

    public boolean contains(RegoValue member) {
        return get(member) != null;
    }

    @Override
    public Kind kind() {
        return Kind.SET;
    }

    @Override
    public RegoValue keyAt(int position) {
        return values[position];
    }

    @Override
    public @Nullable RegoValue get(RegoValue key) {
        int position = Arrays.binarySearch(values, key);
        return position < 0 ? null : values[position];
    }
}
