package io.regolith.builtin.x509;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Der;
import io.regolith.value.Utf8;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads DER's strings and times. */
final class DerValues {
    private static final int UTF8_STRING = 0x0C;
    private static final int NUMERIC_STRING = 0x12;
    private static final int PRINTABLE_STRING = 0x13;
    private static final int T61_STRING = 0x14;
    private static final int IA5_STRING = 0x16;
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;
    private static final int BMP_STRING = 0x1E;

    private static final Pattern NUMERIC = Pattern.compile("[0-9 ]*+");
    /** With {@code *} and {@code &}, which the standard forbids and real certificates use. */
    private static final Pattern PRINTABLE = Pattern.compile("[A-Za-z0-9 '()+,\\-./:=?*&]*+");

    private static final Pattern ASCII = Pattern.compile("\\p{ASCII}*+");
    private static final Pattern TIME = Pattern.compile("(\\d{12})(\\d\\d)?(Z|[+-](?!0000)\\d{4})");
    private static final DateTimeFormatter TIME_FORMAT =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmssXX", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

    private DerValues() {}

    static boolean isText(Der element) {
        return switch (element.tag()) {
            case UTF8_STRING, NUMERIC_STRING, PRINTABLE_STRING, T61_STRING, IA5_STRING, BMP_STRING -> true;
            default -> false;
        };
    }

    static String text(Der element) {
        return switch (element.tag()) {
            case UTF8_STRING -> utf8(element.content());
            case NUMERIC_STRING -> matching(NUMERIC, element);
            case PRINTABLE_STRING -> matching(PRINTABLE, element);
            case T61_STRING -> new String(element.content(), ISO_8859_1);
            case IA5_STRING -> ascii(element);
            case BMP_STRING -> basicPlane(element.content());
            default -> throw Der.malformed("tag 0x%02x is not a string".formatted(element.tag()));
        };
    }

    /** The content of an element under any tag, which must be ASCII. */
    static String ascii(Der element) {
        return matching(ASCII, element);
    }

    static boolean isTime(Der element) {
        return element.tag() == UTC_TIME || element.tag() == GENERALIZED_TIME;
    }

    /** The shorter form has two-digit years from 1950 to 2049, and may leave out the seconds. */
    static OffsetDateTime time(Der element) {
        String text = new String(element.content(), ISO_8859_1);
        boolean shortForm = element.tag() == UTC_TIME;
        String century = !shortForm ? "" : text.compareTo("50") < 0 ? "20" : "19";
        Matcher parts = TIME.matcher(century + text);
        if (!isTime(element) || !parts.matches() || (!shortForm && parts.group(2) == null)) {
            throw Der.malformed("a time is not in either of the two forms");
        }
        try {
            String seconds = Objects.requireNonNullElse(parts.group(2), "00");
            return OffsetDateTime.parse(parts.group(1) + seconds + parts.group(3), TIME_FORMAT);
        } catch (DateTimeException _) {
            throw Der.malformed("there is no such time as " + text);
        }
    }

    private static String matching(Pattern alphabet, Der element) {
        String text = new String(element.content(), ISO_8859_1);
        if (!alphabet.matcher(text).matches()) {
            throw forbiddenCharacter();
        }
        return text;
    }

    private static String utf8(byte[] content) {
        String text = Utf8.decode(content);
        if (text.codePoints().anyMatch(Utf8::isRawByte)) {
            throw forbiddenCharacter();
        }
        return text;
    }

    /** UCS-2, which may end in a terminator. Surrogates and Unicode's noncharacters are refused. */
    private static String basicPlane(byte[] content) {
        String text = ByteBuffer.wrap(content).asCharBuffer().toString();
        if (content.length % 2 != 0
                || text.chars()
                        .anyMatch(
                                c -> Character.isSurrogate((char) c) || c >= 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF))) {
            throw forbiddenCharacter();
        }
        return text.endsWith("\0") ? text.substring(0, text.length() - 1) : text;
    }

    private static BuiltinException forbiddenCharacter() {
        return Der.malformed("a string holds a character that its type forbids");
    }
}
