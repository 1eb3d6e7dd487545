package io.regolith.builtin.format;

import io.regolith.builtin.Budget;
import io.regolith.value.RegoText;
import io.regolith.value.Utf8;
import java.util.HexFormat;

/** Strings and characters under their verbs, before padding. */
final class TextFormat {
    /** An escape takes up to six chars for one, in a buffer that grows by doubling. */
    private static final int ESCAPED_BYTES_PER_CHAR = 12;

    private static final HexFormat HEX = HexFormat.of();

    private TextFormat() {}

    static String of(String text, Directive directive, Budget budget) {
        if (directive.verb() == 's' || (directive.verb() == 'v' && !directive.has(Directive.GO_SYNTAX))) {
            return cut(text, directive);
        }
        budget.steps(text.length());
        if (directive.verbIsOneOf("xX")) {
            return hex(Utf8.encode(text), directive, budget);
        }
        String kept = cut(text, directive);
        budget.require(kept.length(), ESCAPED_BYTES_PER_CHAR);
        if (directive.has(Directive.ALTERNATE) && kept.codePoints().allMatch(TextFormat::fitsBackquotes)) {
            return "`" + kept + "`";
        }
        return quoted(kept, directive);
    }

    /** The precision counts code points. */
    static String cut(String text, Directive directive) {
        if (!directive.hasPrecision()) {
            return text;
        }
        int end = 0;
        for (int kept = 0; kept < directive.precision() && end < text.length(); kept++) {
            end += Character.charCount(text.codePointAt(end));
        }
        return text.substring(0, end);
    }

    static String character(long value, Directive directive) {
        int codePoint = value < 0 || value > Character.MAX_CODE_POINT ? Utf8.REPLACEMENT : Utf8.rune((int) value);
        String character = Character.toString(codePoint);
        if (directive.verb() == 'c') {
            return character;
        }
        String quoted = quoted(character, directive);
        return switch (codePoint) {
            case '"' -> "'\"'";
            case '\'' -> "'\\''";
            default -> "'" + quoted.substring(1, quoted.length() - 1) + "'";
        };
    }

    private static String quoted(String text, Directive directive) {
        String quoted = RegoText.quote(text);
        if (!directive.has(Directive.PLUS)) {
            return quoted;
        }
        var ascii = new StringBuilder(quoted.length());
        quoted.codePoints().forEach(codePoint -> {
            if (codePoint < 0x80) {
                ascii.append((char) codePoint);
            } else if (Character.isBmpCodePoint(codePoint)) {
                ascii.append("\\u").append(HEX.toHexDigits((char) codePoint));
            } else {
                ascii.append("\\U").append(HEX.toHexDigits(codePoint));
            }
        });
        return ascii.toString();
    }

    private static boolean fitsBackquotes(int codePoint) {
        return switch (codePoint) {
            case '\t' -> true;
            case '`', 0x7F, 0xFEFF -> false;
            default -> codePoint >= ' ' && !Utf8.isRawByte(codePoint);
        };
    }

    /** Here the precision counts bytes. */
    private static String hex(byte[] bytes, Directive directive, Budget budget) {
        int length = directive.hasPrecision() ? Math.min(directive.precision(), bytes.length) : bytes.length;
        if (length == 0) {
            return "";
        }
        budget.require(length, ESCAPED_BYTES_PER_CHAR);
        String prefix = directive.has(Directive.ALTERNATE) ? "0" + (char) directive.verb() : "";
        HexFormat format = directive.has(Directive.SPACE) ? HexFormat.ofDelimiter(" " + prefix) : HEX;
        return prefix + (directive.verb() == 'X' ? format.withUpperCase() : format).formatHex(bytes, 0, length);
    }
}
