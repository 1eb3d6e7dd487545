package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.text.ByteText;
import io.regolith.builtin.text.TextBuilder;

/** A text in which only the parts between two delimiters are regular expressions, as in {@code urn:{[a-z]+}:read}. */
final class RegexTemplate {
    private RegexTemplate() {}

    /** The regular expression that matches the whole template. Delimiters may nest. */
    static String toPattern(String template, String opening, String closing, Budget budget) {
        char open = delimiter(opening);
        char close = delimiter(closing);
        String bytes = ByteText.of(template);
        var pattern = new TextBuilder(budget).append('^');
        for (int i = 0; i < bytes.length(); i++) {
            char next = bytes.charAt(i);
            if (next == open) {
                int end = closingPosition(bytes, i, open, close);
                String part = bytes.substring(i + 1, end);
                // Each part has to be valid alone, so that it cannot close its group.
                PatternCache.regex("^" + ByteText.toText(part) + "$", budget);
                pattern.append('(').append(part).append(')');
                i = end;
            } else if (next == close) {
                throw unbalanced();
            } else {
                pattern.append(Re2Syntax.SPECIAL.indexOf(next) < 0 ? "" : "\\").append(next);
            }
        }
        return ByteText.toText(pattern.append('$').build());
    }

    private static int closingPosition(String bytes, int opening, char open, char close) {
        int depth = 0;
        for (int i = opening; i < bytes.length(); i++) {
            if (bytes.charAt(i) == open) {
                depth++;
            } else if (bytes.charAt(i) == close && --depth == 0) {
                return i;
            }
        }
        throw unbalanced();
    }

    private static char delimiter(String text) {
        String bytes = ByteText.of(text);
        if (bytes.length() != 1) {
            throw BuiltinException.failed("each delimiter must be one ASCII character");
        }
        return bytes.charAt(0);
    }

    private static BuiltinException unbalanced() {
        return BuiltinException.failed("the template's delimiters are not balanced");
    }
}
