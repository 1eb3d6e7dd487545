package io.regolith.builtin.encoding;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.text.ByteText;
import io.regolith.builtin.text.Cursor;
import io.regolith.value.Utf8;
import java.util.HexFormat;

/** The parts of a URL, each with the punctuation that Go leaves unescaped in it. */
public enum UrlPart {
    HOST("!$&'()*+,;=:[]<>\""),
    USER("$&+,;="),
    PATH("$&+,/:;=@"),
    FRAGMENT("$&+,/:;=?@!()*"),
    /** A key or a value, in which {@code +} stands for a space. */
    QUERY("");

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final String punctuation;

    UrlPart(String punctuation) {
        this.punctuation = "-_.~" + punctuation;
    }

    public String escape(String text) {
        var out = new StringBuilder(text.length());
        for (byte next : Utf8.encode(text)) {
            if (allows(next)) {
                out.append((char) next);
            } else if (next == ' ' && this == QUERY) {
                out.append('+');
            } else {
                HEX.toHexDigits(out.append('%'), next);
            }
        }
        return out.toString();
    }

    /** Fails with a {@link BuiltinException} if a {@code %} is not followed by two hexadecimal digits */
    public String unescape(String text) {
        String spaced = this == QUERY ? text.replace('+', ' ') : text;
        if (spaced.indexOf('%') < 0) {
            return spaced;
        }
        String bytes = ByteText.of(spaced);
        var out = new StringBuilder(bytes.length());
        for (int i = 0; i < bytes.length(); i++) {
            if (bytes.charAt(i) == '%') {
                out.append((char) escapedByte(bytes, i));
                i += 2;
            } else {
                out.append(bytes.charAt(i));
            }
        }
        return ByteText.toText(out.toString());
    }

    boolean allows(int character) {
        return isLetter(character) || Cursor.isDigit(character) || punctuation.indexOf(character) >= 0;
    }

    static int escapedByte(String text, int percent) {
        if (percent + 2 >= text.length()
                || !HexFormat.isHexDigit(text.charAt(percent + 1))
                || !HexFormat.isHexDigit(text.charAt(percent + 2))) {
            throw BuiltinException.failed("a % in a URL must be followed by two hexadecimal digits");
        }
        return HexFormat.fromHexDigits(text, percent + 1, percent + 3);
    }

    static boolean isLetter(int character) {
        return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
    }
}
