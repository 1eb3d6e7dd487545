package io.regolith.value;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** An array. */
public final class RegoArray extends RegoCollection {
    public static final RegoArray EMPTY = new RegoArray(NOTHING);

    RegoArray(RegoValue[] elements) {
        super(0, 0, elements);
    }

    public static RegoArray of(RegoValue... elements) {
        return new RegoArray(Arrays.copyOf(elements, elements.length, RegoValue[].class));
    }

    public static RegoArray copyOf(Collection<? extends RegoValue> elements) {
        return new RegoArray(elements.toArray(NOTHING));
    }

    public static RegoArray ofStrings(Collection<String> elements) {
        return new RegoArray(elements.stream().map(RegoString::of).toArray(RegoValue[]::new));
    }

    @Override
    public Kind kind() {
        return Kind.ARRAY;
    }

    @Override
    public RegoValue keyAt(int position) {
        return RegoNumber.of(position);
    }

    @Override
    public @Nullable RegoValue get(RegoValue key) {
        long index = key instanceof RegoNumber number ? number.asInteger().orElse(-1) : -1;
        return index >= 0 && index < values.length ? values[(int) index] : null;
    }
}
