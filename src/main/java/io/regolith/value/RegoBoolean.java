package io.regolith.value;

/** {@code true} or {@code false}. */
public final class RegoBoolean extends RegoValue {
    public static final RegoBoolean TRUE = new RegoBoolean(true);
    public static final RegoBoolean FALSE = new RegoBoolean(false);

    private final boolean value;

    private RegoBoolean(boolean value) {
        this.value = value;
    }

    public static RegoBoolean of(boolean value) {
        return value ? TRUE : FALSE;
    }

    public boolean value() {
        return value;
    }

    @Override
    public Kind kind() {
        return Kind.BOOLEAN;
    }

    @Override
    int compareToSameKind(RegoValue other) {
        return Boolean.compare(value, ((RegoBoolean) other).value);
    }

    @Override
    public int hashCode() {
        return Boolean.hashCode(value);
    }
}
