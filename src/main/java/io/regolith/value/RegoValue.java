package io.regolith.value;

import org.jspecify.annotations.Nullable;

/**
 * An immutable Rego value, safe to share between threads. Undefined is not a value: it is {@code null}.
 *
 * <p>Equality and order are OPA's, so {@code 1} equals {@code 1.0}.
 */
public abstract sealed class RegoValue implements Comparable<RegoValue>
        permits RegoNull, RegoBoolean, RegoNumber, RegoString, RegoCollection {

    /** Roughly the heap taken by one small object and the reference to it. */
    static final int NODE_BYTES = 24;

    public abstract Kind kind();

    /**
     * Roughly the bytes that this value would take if it shared nothing, in constant time. It bounds the cost of
     * anything that visits the whole value, which real memory does not: {@code [a, a]} stores {@code a} once.
     */
    public long weight() {
        return NODE_BYTES;
    }

    /** How many collections are nested here, in constant time; 0 for a scalar. */
    public int depth() {
        return 0;
    }

    /** What the reference {@code value[key]} gives. */
    public @Nullable RegoValue get(RegoValue key) {
        return null;
    }

    @Override
    public final int compareTo(RegoValue other) {
        if (this == other) {
            return 0;
        }
        return getClass() == other.getClass() ? compareToSameKind(other) : kind().compareTo(other.kind());
    }

    abstract int compareToSameKind(RegoValue other);

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RegoValue value && compareTo(value) == 0;
    }

    @Override
    public abstract int hashCode();

    /** The value as Rego source, as {@code sprintf("%v")} and {@code print} show a collection. */
    @Override
    public final String toString() {
        return RegoText.of(this);
    }
}
