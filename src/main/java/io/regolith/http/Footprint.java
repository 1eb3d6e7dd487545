package io.regolith.http;

/** Estimates the heap that a body takes at its peak, once parsed as JSON, without parsing it. */
final class Footprint {
    /** The body, and a parser's buffers for one long string. */
    private static final int COPIES_OF_TEXT = 5;

    /** The body, the text of its values, and the decision log's row. */
    private static final int COPIES_BESIDE_VALUES = 3;

    private Footprint() {}

    static long of(byte[] body) {
        long values = 0;
        boolean inString = false;
        boolean escaped = false;
        byte previous = 0;
        for (byte next : body) {
            if (inString) {
                // UTF-16 and UTF-32 could hide a string's end, so their zero bytes make everything count.
                inString = next != 0 && (escaped || next != '"');
                escaped = inString && !escaped && next == '\\';
            } else {
                boolean endsTrueOrFalse = next == 'e' && (previous == 'u' || previous == 's');
                values += endsTrueOrFalse ? 0 : bytesBegunBy(next);
                inString = next == '"';
            }
            previous = next;
        }
        return Math.max((long) COPIES_OF_TEXT * body.length, (long) COPIES_BESIDE_VALUES * body.length + values);
    }

    /** The sizes of Rego's values, rounded up. A number that is not a plain integer keeps its text twice. */
    private static int bytesBegunBy(byte token) {
        return switch (token) {
            case '{' -> 64;
            case '"', '[' -> 48;
            case ',' -> 16;
            case '.', 'e', 'E', '-' -> 96;
            case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> 6;
            default -> 0;
        };
    }
}
