package io.regolith.builtin.yaml;

import static io.regolith.builtin.yaml.Cursor.isBreak;

import java.util.Set;
import java.util.regex.Pattern;

/** The ways to write a string, and OPA's choice among them. */
enum Style {
    PLAIN,
    SINGLE_QUOTED,
    DOUBLE_QUOTED,
    LITERAL;

    /** Readers of YAML 1.1 take these, and sexagesimals, for something other than strings. */
    private static final Set<String> OLD_KEYWORDS = Set.of(
            "y", "Y", "yes", "Yes", "YES", "on", "On", "ON", "n", "N", "no", "No", "NO", "off", "Off", "OFF", "<<");

    private static final Pattern SEXAGESIMAL = Pattern.compile("[-+]?\\d[\\d_]*+(?::[0-5]?\\d)++(?:\\.[\\d_]*+)?");

    static Style of(String text) {
        boolean breaks = false;
        boolean spaceAfterBreak = false;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character != '\t' && !isPrintable(character)) {
                return DOUBLE_QUOTED;
            }
            if (isBreak(character)) {
                if (text.startsWith(" ", i - 1)) {
                    return DOUBLE_QUOTED;
                }
                breaks = true;
                spaceAfterBreak |= text.startsWith(" ", i + 1);
            }
        }
        if (text.contains("\n")) {
            return text.endsWith(" ") ? DOUBLE_QUOTED : LITERAL;
        }
        if (spaceAfterBreak || text.contains("\t") || looksLikeAnotherType(text)) {
            return DOUBLE_QUOTED;
        }
        return breaks || looksLikeSyntax(text) ? SINGLE_QUOTED : PLAIN;
    }

    /** OPA escapes everything outside the Basic Multilingual Plane. */
    static boolean isPrintable(int codePoint) {
        if (Character.isISOControl(codePoint)) {
            return codePoint == '\n';
        }
        return codePoint < Character.MIN_SURROGATE
                || (codePoint > Character.MAX_SURROGATE && codePoint <= 0xFFFD && codePoint != 0xFEFF);
    }

    private static boolean looksLikeAnotherType(String text) {
        return !Scalars.isString(Scalars.ofPlain(text))
                || OLD_KEYWORDS.contains(text)
                || Timestamps.matches(text)
                || (text.contains(":") && SEXAGESIMAL.matcher(text).matches());
    }

    private static boolean looksLikeSyntax(String text) {
        char first = text.charAt(0);
        return ScalarScanner.RESERVED.indexOf(first) >= 0
                || ((first == '-' || first == '?') && (text.length() == 1 || text.charAt(1) == ' '))
                || first == ' '
                || text.startsWith("---")
                || text.startsWith("...")
                || text.endsWith(" ")
                || text.endsWith(":")
                || text.contains(": ")
                || text.contains(" #");
    }
}
