package io.regolith.builtin.text;

import org.jspecify.annotations.Nullable;

/** Finds a needle in a text, from left to right, in time linear in both. */
final class Occurrences {
    /** {@link String#indexOf} is the fastest search, but at worst it reads the text once for each char of the needle. */
    private static final int SHORT_NEEDLE = 32;

    private final String text;
    private final String needle;

    /** For Knuth-Morris-Pratt: the longest proper prefix of the needle that ends at each of its positions. */
    private final int @Nullable [] borders;

    private int scanned;
    private int matched;

    Occurrences(String text, String needle) {
        this.text = text;
        this.needle = needle;
        this.borders = needle.length() <= SHORT_NEEDLE || needle.length() > text.length() ? null : borders(needle);
    }

    static int first(String text, String needle) {
        return new Occurrences(text, needle).next(0);
    }

    /** How often a needle that is not empty occurs without overlap. */
    static int count(String text, String needle) {
        var occurrences = new Occurrences(text, needle);
        int count = 0;
        for (int at = occurrences.next(0); at >= 0; at = occurrences.next(at + needle.length())) {
            count++;
        }
        return count;
    }

    /** The first occurrence at or after a position, or -1. The position must be past the previous answer. */
    int next(int from) {
        if (borders == null) {
            return text.indexOf(needle, from);
        }
        while (scanned < text.length()) {
            matched = extend(needle, borders, matched, text.charAt(scanned++));
            if (matched == needle.length()) {
                matched = borders[matched - 1];
                if (scanned - needle.length() >= from) {
                    return scanned - needle.length();
                }
            }
        }
        return -1;
    }

    private static int[] borders(String needle) {
        int[] borders = new int[needle.length()];
        for (int i = 1; i < borders.length; i++) {
            borders[i] = extend(needle, borders, borders[i - 1], needle.charAt(i));
        }
        return borders;
    }

    private static int extend(String needle, int[] borders, int matched, char next) {
        int length = matched;
        while (length > 0 && needle.charAt(length) != next) {
            length = borders[length - 1];
        }
        return needle.charAt(length) == next ? length + 1 : 0;
    }
}
