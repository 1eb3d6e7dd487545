package io.regolith.value;

import java.util.Arrays;

/** Characters as OPA knows them. Its Go has Unicode 15.0, whereas Java 25 has 16.0. */
public final class Unicode {
    /** The first and last code point of each stretch in which every character is newer than Unicode 15.0. */
    private static final int[] NEWER = {
        0x0897, 0x0897, 0x1B4E, 0x1B4F, 0x1B7F, 0x1B7F, 0x1C89, 0x1C8A, 0x2427, 0x2429, 0x2FFC, 0x2FFF, 0x31E4, 0x31EF,
        0xA7CB, 0xA7CD, 0xA7DA, 0xA7DC, 0x105C0, 0x105F3, 0x10D40, 0x10D8F, 0x10EC2, 0x10EFC, 0x11380, 0x113E2, 0x116D0,
        0x116E3, 0x11BC0, 0x11BF9, 0x11F5A, 0x11F5A, 0x13460, 0x143FA, 0x16100, 0x16139, 0x16D40, 0x16D79, 0x18CFF,
        0x18CFF, 0x1CC00, 0x1CEB3, 0x1E5D0, 0x1E5FF, 0x1F8B2, 0x1F8C1, 0x1FA89, 0x1FA8F, 0x1FABE, 0x1FABE, 0x1FAC6,
        0x1FAC6, 0x1FADC, 0x1FADF, 0x1FAE9, 0x1FAE9, 0x1FBCB, 0x1FBEF, 0x2EBF0, 0x2EE5D
    };

    /** The one older character whose category has changed. */
    private static final int AHOM_MEDIAL_RA = 0x1171E;

    private Unicode() {}

    /** The general category, as one of {@link Character}'s constants. */
    public static int category(int codePoint) {
        if (isNewer(codePoint)) {
            return Character.UNASSIGNED;
        }
        return codePoint == AHOM_MEDIAL_RA ? Character.NON_SPACING_MARK : Character.getType(codePoint);
    }

    /** One code point for another, whatever the locale and the neighbours. */
    public static int toLower(int codePoint) {
        return mapped(codePoint, Character.toLowerCase(codePoint));
    }

    public static int toUpper(int codePoint) {
        return mapped(codePoint, Character.toUpperCase(codePoint));
    }

    /** The White_Space property, which {@link Character#isWhitespace} is not. */
    public static boolean isSpace(int codePoint) {
        return (codePoint >= '\t' && codePoint <= '\r') || codePoint == 0x85 || Character.isSpaceChar(codePoint);
    }

    /** A letter, a decimal digit or an underscore. */
    public static boolean isNamePart(int codePoint) {
        return codePoint == '_' || (Character.isLetterOrDigit(codePoint) && !isNewer(codePoint));
    }

    private static int mapped(int from, int to) {
        return isNewer(from) || isNewer(to) ? from : to;
    }

    private static boolean isNewer(int codePoint) {
        if (codePoint < NEWER[0]) {
            return false;
        }
        int found = Arrays.binarySearch(NEWER, codePoint);
        return found >= 0 || ~found % 2 == 1;
    }
}
