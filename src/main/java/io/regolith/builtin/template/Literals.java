package io.regolith.builtin.template;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.format.GoValue;
import io.regolith.builtin.text.Cursor;
import io.regolith.value.Utf8;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Go's literals for numbers, characters and strings. */
final class Literals {
    private static final String ESCAPE_LETTERS = "abfnrtv\\";
    private static final String ESCAPED = "\u0007\b\f\n\r\t\u000B\\";

    private static final String UNSIGNED_FLOAT = "(?:0x(?:\\p{XDigit}++\\.?+\\p{XDigit}*+|\\.\\p{XDigit}++)p[+-]?\\d++"
            + "|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?\\d++)?)";
    private static final Pattern FLOAT = Pattern.compile("[+-]?" + UNSIGNED_FLOAT);
    private static final Pattern COMPLEX = Pattern.compile("(?:(" + FLOAT + ")(?=[+-]))?(" + FLOAT + ")i");
    private static final Pattern INTEGER =
            Pattern.compile("([+-]?)(?:0x(\\p{XDigit}++)|0b([01]++)|0o?([0-7]++)|(0|[1-9]\\d*+))");

    /** The radix of each of {@link #INTEGER}'s groups of digits. */
    private static final int[] RADIXES = {16, 2, 8, 10};

    /** An underscore may stand only between two digits, or between a radix's letter and a digit. */
    private static final Pattern STRAY_UNDERSCORE = Pattern.compile("(?<![\\dbo])_|_(?!\\d)");

    private static final Pattern STRAY_HEX_UNDERSCORE = Pattern.compile("(?<![\\p{XDigit}x])_|_(?!\\p{XDigit})");

    private Literals() {}

    static Expression number(Token token) {
        String written = token.text().toLowerCase(Locale.ROOT);
        Pattern stray = written.contains("0x") ? STRAY_HEX_UNDERSCORE : STRAY_UNDERSCORE;
        if (stray.matcher(written).find() || token.text().endsWith("I")) {
            throw malformedNumber(token);
        }
        String plain = written.replace("_", "");
        Matcher integer = INTEGER.matcher(plain);
        if (integer.matches()) {
            return integer(integer, token);
        }
        Matcher complex = COMPLEX.matcher(plain);
        if (complex.matches()) {
            double real = complex.group(1) == null ? 0 : finite(complex.group(1), token);
            return new Expression.Constant(new GoValue.Complex(real, finite(complex.group(2), token)));
        }
        // Digits alone, such as 09, are a faulty integer rather than a float.
        if (!FLOAT.matcher(plain).matches() || plain.chars().noneMatch(next -> ".ep".indexOf(next) >= 0)) {
            throw malformedNumber(token);
        }
        return new Expression.Constant(new GoValue.Real(finite(plain, token)));
    }

    static GoValue quoted(Token token) {
        String text = token.text();
        String inside = text.substring(1, text.length() - 1);
        var in = new Cursor(inside);
        if (text.startsWith("`")) {
            return new GoValue.Text(inside.replace("\r", ""));
        }
        if (text.startsWith("'")) {
            int character = in.atEnd() ? Cursor.END : character(in, token);
            if (character == Cursor.END || !in.atEnd()) {
                throw token.problem("single quotes must hold one character");
            }
            return new GoValue.Int(Utf8.isRawByte(character) ? Utf8.rawByte(character) : character);
        }
        var out = new StringBuilder();
        while (!in.atEnd()) {
            out.appendCodePoint(character(in, token));
        }
        return new GoValue.Text(Utf8.decode(Utf8.encode(out.toString())));
    }

    private static Expression integer(Matcher parts, Token token) {
        int form = 0;
        while (parts.group(form + 2) == null) {
            form++;
        }
        String sign = parts.group(1);
        String digits = parts.group(form + 2);
        try {
            if (sign.isEmpty() && Long.parseUnsignedLong(digits, RADIXES[form]) < 0) {
                return new Expression.Overflow();
            }
            long value = Long.parseLong(sign + digits, RADIXES[form]);
            // Go takes the digit e for an exponent once a sign hides the 0x from it.
            boolean looksReal = !sign.isEmpty() && digits.contains("e");
            return new Expression.Constant(looksReal ? new GoValue.Real((double) value) : new GoValue.Int(value));
        } catch (NumberFormatException tooLarge) {
            throw malformedNumber(token);
        }
    }

    private static double finite(String number, Token token) {
        double value = Double.parseDouble(number);
        if (Double.isInfinite(value)) {
            throw malformedNumber(token);
        }
        return value;
    }

    private static int character(Cursor in, Token token) {
        if (!in.accept('\\')) {
            return Utf8.rune(in.next());
        }
        char quote = token.text().charAt(0);
        if (in.accept(quote)) {
            return quote;
        }
        if (in.seesOneOf(ESCAPE_LETTERS)) {
            return ESCAPED.charAt(ESCAPE_LETTERS.indexOf(in.next()));
        }
        if (in.seesOneOf("uU")) {
            long codePoint = in.takeDigits(in.next() == 'u' ? 4 : 8, 16);
            if (codePoint >= 0 && codePoint <= Character.MAX_CODE_POINT && Utf8.rune((int) codePoint) == codePoint) {
                return (int) codePoint;
            }
        } else {
            long value = in.accept('x') ? in.takeDigits(2, 16) : in.takeDigits(3, 8);
            if (value >= 0 && value <= 0xFF) {
                return Utf8.decode(new byte[] {(byte) value}).charAt(0);
            }
        }
        throw token.problem("an escape is not valid");
    }

    private static BuiltinException malformedNumber(Token token) {
        return token.problem("a number is malformed or too large");
    }
}
