package io.regolith.builtin.net;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads the text of an address. The JDK's parser will not do: it takes {@code 1.2.3}, {@code 01.2.3.4} and zones. */
final class AddressParser {
    static final int INVALID = -1;

    private static final int V6_BYTES = 16;

    private AddressParser() {}

    /** The address that the text spells up to {@code end}, or null. */
    static @Nullable IpAddress parse(String text, int end) {
        if (text.indexOf(':', 0, end) >= 0) {
            return v6(text, end);
        }
        long bits = v4(text, 0, end);
        return bits == INVALID ? null : IpAddress.ofV4((int) bits);
    }

    /** The value of some ASCII digits, or {@link #INVALID} if there are none or they come to more than {@code max}. */
    static int decimal(String text, int from, int to, int max) {
        int value = 0;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            value = value * 10 + digit;
            if (digit < 0 || digit > 9 || value > max) {
                return INVALID;
            }
        }
        return from < to ? value : INVALID;
    }

    private static long v4(String text, int from, int to) {
        long bits = 0;
        int start = from;
        for (int octets = 1; octets <= 4; octets++) {
            int end = octets == 4 ? to : text.indexOf('.', start, to);
            int octet = decimal(text, start, end, 255);
            if (octet == INVALID || (end - start > 1 && text.charAt(start) == '0')) {
                return INVALID;
            }
            bits = bits << Byte.SIZE | octet;
            start = end + 1;
        }
        return bits;
    }

    private static @Nullable IpAddress v6(String text, int end) {
        ByteBuffer bytes = ByteBuffer.allocate(V6_BYTES);
        int gap = text.indexOf("::", 0, end);
        if (gap < 0) {
            return readGroups(text, 0, end, bytes) && !bytes.hasRemaining() ? address(bytes) : null;
        }
        ByteBuffer tail = ByteBuffer.allocate(V6_BYTES);
        boolean valid = text.indexOf('.', 0, gap) < 0
                && (gap == 0 || readGroups(text, 0, gap, bytes))
                && (gap + 2 == end || readGroups(text, gap + 2, end, tail))
                && tail.position() < bytes.remaining();
        return valid ? address(bytes.put(V6_BYTES - tail.position(), tail, 0, tail.position())) : null;
    }

    /** Reads groups between single colons. The last may be an IPv4 address. */
    private static boolean readGroups(String text, int from, int to, ByteBuffer out) {
        int start = from;
        for (int colon = text.indexOf(':', start, to); colon >= 0; colon = text.indexOf(':', start, to)) {
            if (!readGroup(text, start, colon, out)) {
                return false;
            }
            start = colon + 1;
        }
        long embedded = v4(text, start, to);
        if (embedded == INVALID || out.remaining() < Integer.BYTES) {
            return readGroup(text, start, to, out);
        }
        out.putInt((int) embedded);
        return true;
    }

    private static boolean readGroup(String text, int from, int to, ByteBuffer out) {
        if (from == to || to - from > 4 || !out.hasRemaining()) {
            return false;
        }
        for (int i = from; i < to; i++) {
            if (!HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        out.putShort((short) HexFormat.fromHexDigits(text, from, to));
        return true;
    }

    private static IpAddress address(ByteBuffer bytes) {
        return new IpAddress(bytes.getLong(0), bytes.getLong(Long.BYTES));
    }
}
