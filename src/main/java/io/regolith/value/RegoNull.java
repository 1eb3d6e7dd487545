package io.regolith.value;

/** Rego's {@code null}, which is a value, unlike undefined. */
public final class RegoNull extends RegoValue {
    public static final RegoNull NULL = new RegoNull();

    private RegoNull() {}

    @Override
    public Kind kind() {
        return Kind.NULL;
    }

    @Override
    int compareToSameKind(RegoValue other) {
        return 0;
    }

    @Override
    public int hashCode() {
        return 0;
    }
}
