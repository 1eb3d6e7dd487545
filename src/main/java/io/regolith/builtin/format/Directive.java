package io.regolith.builtin.format;

/**
 * One {@code %…} of a format.
 *
 * @param flags any of the flag constants
 * @param width 0 if absent
 * @param precision {@link #NO_PRECISION} if absent
 */
record Directive(int verb, int flags, int width, int precision) {
    /** The flags' characters, in the order of their bits. */
    static final String FLAG_CHARACTERS = "#0+- ";

    static final int ALTERNATE = 1;
    static final int ZERO = 1 << 1;
    static final int PLUS = 1 << 2;
    static final int LEFT = 1 << 3;
    static final int SPACE = 1 << 4;

    /** What {@code #} means before {@code v}. */
    static final int GO_SYNTAX = 1 << 5;

    /** What {@code +} means before {@code v}. */
    static final int VERBOSE = 1 << 6;

    static final int NO_PRECISION = -1;
    static final Directive DEFAULT = new Directive('v', 0, 0, NO_PRECISION);

    static Directive asWritten(int verb, int flags, int width, int precision) {
        if (verb != 'v' && verb != 'w') {
            return new Directive(verb, flags, width, precision);
        }
        int renamed = ((flags & ALTERNATE) == 0 ? 0 : GO_SYNTAX) | ((flags & PLUS) == 0 ? 0 : VERBOSE);
        return new Directive(verb, (flags & ~(ALTERNATE | PLUS)) | renamed, width, precision);
    }

    boolean has(int anyOfFlags) {
        return (flags & anyOfFlags) != 0;
    }

    boolean hasPrecision() {
        return precision != NO_PRECISION;
    }

    boolean padsWithZeros() {
        return has(ZERO) && !has(LEFT);
    }

    boolean verbIsOneOf(String verbs) {
        return verbs.indexOf(verb) >= 0;
    }

    String sign(boolean negative) {
        if (negative) {
            return "-";
        }
        if (has(PLUS)) {
            return "+";
        }
        return has(SPACE) ? " " : "";
    }

    Directive withVerb(int newVerb) {
        return new Directive(newVerb, flags, width, precision);
    }

    Directive with(int flag) {
        return new Directive(verb, flags | flag, width, precision);
    }

    Directive without(int flag) {
        return new Directive(verb, flags & ~flag, width, precision);
    }
}
