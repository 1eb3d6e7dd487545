package io.regolith.builtin.net;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An address of 128 bits. As in Go, {@code 1.2.3.4} and {@code ::ffff:1.2.3.4} are one and the same IPv4 address. */
public record IpAddress(long high, long low) implements Comparable<IpAddress> {
    static final int BITS = 128;
    static final int V4_BITS = 32;

    private static final long V4_MARK = 0xFFFFL << V4_BITS;
    private static final int GROUPS = 8;

    /** Null unless the text is an address by Go's strict rules: no zone, no short form and no leading zero in IPv4. */
    public static @Nullable IpAddress parse(String text) {
        return AddressParser.parse(text, text.length());
    }

    public static IpAddress of(InetAddress address) {
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress());
        return bytes.remaining() == Integer.BYTES
                ? ofV4(bytes.getInt())
                : new IpAddress(bytes.getLong(), bytes.getLong());
    }

    public static IpAddress ofV4(int bits) {
        return new IpAddress(0, V4_MARK | Integer.toUnsignedLong(bits));
    }

    public boolean isV4() {
        return high == 0 && low >>> V4_BITS == V4_MARK >>> V4_BITS;
    }

    /** The address after this one. The last of all wraps around to {@code ::}. */
    IpAddress next() {
        return new IpAddress(low == -1 ? high + 1 : high, low + 1);
    }

    /** This address with every bit after the prefix cleared. */
    IpAddress firstWithPrefix(int prefixBits) {
        return new IpAddress(high & mask(prefixBits), low & mask(prefixBits - Long.SIZE));
    }

    /** This address with every bit after the prefix set. */
    IpAddress lastWithPrefix(int prefixBits) {
        return new IpAddress(high | ~mask(prefixBits), low | ~mask(prefixBits - Long.SIZE));
    }

    int trailingZeros() {
        return low == 0 ? Long.SIZE + Long.numberOfTrailingZeros(high) : Long.numberOfTrailingZeros(low);
    }

    @Override
    public int compareTo(IpAddress other) {
        return high == other.high ? Long.compareUnsigned(low, other.low) : Long.compareUnsigned(high, other.high);
    }

    /** Dotted decimal, or the canonical form of RFC 5952. */
    @Override
    public String toString() {
        if (isV4()) {
            return (low >>> 24 & 0xFF) + "." + (low >>> 16 & 0xFF) + "." + (low >>> 8 & 0xFF) + "." + (low & 0xFF);
        }
        int gapEnd = 0;
        int gapLength = 0;
        int zeros = 0;
        for (int index = 0; index < GROUPS; index++) {
            zeros = group(index) == 0 ? zeros + 1 : 0;
            if (zeros > gapLength) {
                gapLength = zeros;
                gapEnd = index + 1;
            }
        }
        return gapLength < 2 ? groups(0, GROUPS) : groups(0, gapEnd - gapLength) + "::" + groups(gapEnd, GROUPS);
    }

    private String groups(int from, int to) {
        var text = new StringBuilder();
        for (int index = from; index < to; index++) {
            text.append(index == from ? "" : ":").append(Integer.toHexString(group(index)));
        }
        return text.toString();
    }

    private int group(int index) {
        long half = index < GROUPS / 2 ? high : low;
        return (int) (half >>> (Short.SIZE * (3 - index % 4))) & 0xFFFF;
    }

    private static long mask(int leadingOnes) {
        return leadingOnes <= 0 ? 0 : -1L << Math.max(0, Long.SIZE - leadingOnes);
    }
}
