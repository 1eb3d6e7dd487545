package io.regolith.builtin.keys;

import io.regolith.builtin.encoding.GoBase64;
import io.regolith.value.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One block of a PEM text. As in Go, text around the blocks is ignored and a damaged block is skipped, where Bouncy
 * Castle's reader would stop or mend it.
 *
 * @param end where the text goes on after the block's last line
 */
public record Pem(String type, Bytes content, int end) {
    public static final String CERTIFICATE = "CERTIFICATE";
    public static final String PRIVATE_KEY = "PRIVATE KEY";
    public static final String BEGIN = "-----BEGIN";
    public static final String OPENING = BEGIN + " ";

    private static final String CLOSING = "-----END ";
    private static final String DASHES = "-----";

    public static List<Pem> blocks(byte[] text) {
        return blocks(Utf8.decode(text));
    }

    public static List<Pem> blocks(String text) {
        List<Pem> blocks = new ArrayList<>();
        OpenBlock open = null;
        int start = 0;
        while (start < text.length()) {
            int newline = text.indexOf('\n', start);
            int end = newline < 0 ? text.length() : newline + 1;
            String line = trimmedLine(text, start, end);
            if (line.startsWith(CLOSING)) {
                if (open != null) {
                    open.close(line, end).ifPresent(blocks::add);
                }
                open = null;
            } else if (line.contains(OPENING)) {
                open = line.lastIndexOf(OPENING) == 0 && line.endsWith(DASHES) ? new OpenBlock(line) : null;
            } else if (open != null) {
                open.add(line);
            }
            start = end;
        }
        return blocks;
    }

    private static String trimmedLine(String text, int start, int end) {
        int last = end;
        if (text.charAt(last - 1) == '\n') {
            last -= last - start > 1 && text.charAt(last - 2) == '\r' ? 2 : 1;
        }
        while (last > start && (text.charAt(last - 1) == ' ' || text.charAt(last - 1) == '\t')) {
            last--;
        }
        return text.substring(start, last);
    }

    /** A block whose last line is still to come. */
    private static final class OpenBlock {
        private final String type;
        private final StringBuilder base64 = new StringBuilder();
        private boolean hasHeaders;
        private boolean hasBody;

        OpenBlock(String firstLine) {
            this.type = firstLine.substring(OPENING.length(), firstLine.length() - DASHES.length());
        }

        void add(String line) {
            if (!hasBody && line.indexOf(':') >= 0) {
                hasHeaders = true;
            } else {
                hasBody = true;
                base64.append(line.replace(" ", "").replace("\t", ""));
            }
        }

        Optional<Pem> close(String lastLine, int end) {
            if (!lastLine.equals(CLOSING + type + DASHES) || (hasHeaders && !hasBody)) {
                return Optional.empty();
            }
            return GoBase64.STANDARD
                    .tryDecode(base64.toString())
                    .map(content -> new Pem(type, Bytes.wrap(content), end));
        }
    }
}
