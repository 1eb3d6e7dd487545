package io.regolith.builtin.yaml;

import static java.nio.charset.StandardCharsets.UTF_16;

import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/**
 * Reads YAML as OPA does. Only the first document counts, and no document is {@code null}. Keys become strings, the last
 * of two equal keys wins, {@code yes} and dates are strings, and a number has 64 bits.
 *
 * @param maxDepth how deeply lists and mappings may nest
 * @param maxWeight about the most that the result may {@linkplain RegoValue#weight weigh}, with its aliases expanded
 */
public record YamlReader(int maxDepth, long maxWeight) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Reads UTF-8, or UTF-16 that has a byte-order mark. */
    public RegoValue read(byte[] yaml) throws YamlException {
        return read(Utf8.decode(yaml));
    }

    /** Reads a Rego string, which may hold the raw bytes of UTF-16. */
    public RegoValue read(String yaml) throws YamlException {
        return value(documents(yaml).getFirst());
    }

    /** For a file, where a second document that was dropped would be a silent loss. */
    public YamlDocument readOnlyDocument(String yaml) throws YamlException {
        List<Node> documents = documents(yaml);
        for (Node later : documents.subList(1, documents.size())) {
            if (!(later instanceof Node.Scalar scalar && scalar.text().isEmpty())) {
                throw later.place().malformed("a second document begins here; the file can hold only one");
            }
        }
        return new YamlDocument(documents.getFirst(), value(documents.getFirst()));
    }

    private List<Node> documents(String yaml) throws YamlException {
        String text = decoded(yaml);
        requireAllowedCharacters(text);
        return new Parser(text, new Allowance(maxDepth, maxWeight)).documents();
    }

    private RegoValue value(Node document) throws YamlException {
        return new Composer(new Allowance(maxDepth, maxWeight)).value(document);
    }

    private static String decoded(String yaml) throws YamlException {
        if (!startsWithBytes(yaml, 0xFF, 0xFE) && !startsWithBytes(yaml, 0xFE, 0xFF)) {
            return yaml.startsWith(BYTE_ORDER_MARK) ? yaml.substring(1) : yaml;
        }
        try {
            return UTF_16.newDecoder()
                    .decode(ByteBuffer.wrap(Utf8.encode(yaml)))
                    .toString();
        } catch (CharacterCodingException _) {
            throw Place.START.malformed("the text starts as UTF-16 but does not go on as such");
        }
    }

    private static boolean startsWithBytes(String text, int first, int second) {
        return text.length() >= 2 && Utf8.rawByte(text.charAt(0)) == first && Utf8.rawByte(text.charAt(1)) == second;
    }

    private static void requireAllowedCharacters(String text) throws YamlException {
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            if (!isAllowed(codePoint)) {
                var cursor = new Cursor(text);
                cursor.moveTo(i);
                throw cursor.malformed(
                        Utf8.isRawByte(codePoint) || codePoint == 0
                                ? "the text is neither UTF-8 nor UTF-16 with a byte-order mark"
                                : "YAML does not allow the character U+%04X".formatted(codePoint));
            }
            i += Character.charCount(codePoint);
        }
    }

    static boolean isAllowed(int codePoint) {
        if (Character.isISOControl(codePoint)) {
            return codePoint == '\t' || Cursor.isBreak(codePoint);
        }
        return Utf8.rune(codePoint) == codePoint && codePoint != 0xFFFE && codePoint != 0xFFFF;
    }
}
