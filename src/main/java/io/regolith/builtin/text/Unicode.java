package io.regolith.builtin.text;

/** Characters as OPA knows them. */
public final class Unicode {
    private Unicode() {}

    /** One code point for another, whatever the locale and the neighbours. */
    public static int toLower(int codePoint) {
        return Character.toLowerCase(codePoint);
    }

    public static int toUpper(int codePoint) {
        return Character.toUpperCase(codePoint);
    }

    /** Unicode's White_Space property, which {@link Character#isWhitespace} is not. */
    public static boolean isSpace(int codePoint) {
        return (codePoint >= '\t' && codePoint <= '\r') || codePoint == 0x85 || Character.isSpaceChar(codePoint);
    }
}
