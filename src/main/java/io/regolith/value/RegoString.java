package io.regolith.value;

import org.jspecify.annotations.Nullable;

/** A string. Rego's strings are bytes that need not be UTF-8; {@link Utf8} says how such bytes are kept. */
public final class RegoString extends RegoValue {
    public static final RegoString EMPTY = new RegoString("");

    private final String value;

    private RegoString(String value) {
        this.value = value;
    }

    public static RegoString of(String value) {
        return new RegoString(value);
    }

    public static RegoString ofBytes(byte[] bytes) {
        return new RegoString(Utf8.decode(bytes));
    }

    public String value() {
        return value;
    }

    /** The exact bytes, including any that are not UTF-8. */
    public byte[] bytes() {
        return Utf8.encode(value);
    }

    @Override
    public Kind kind() {
        return Kind.STRING;
    }

    @Override
    public long weight() {
        return weightOf(value);
    }

    static long weightOf(String text) {
        return 2L * NODE_BYTES + text.length();
    }

    @Override
    int compareToSameKind(RegoValue other) {
        return Utf8.compare(value, ((RegoString) other).value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RegoString that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }
}
