package io.regolith.builtin.x509;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Der;
import io.regolith.builtin.net.IpAddress;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A name constraint on IP addresses. */
record IpRange(Bytes network, Bytes mask) {
    static IpRange read(Der element) {
        byte[] content = element.content();
        int size = content.length / 2;
        byte[] mask = Arrays.copyOfRange(content, size, content.length);
        if ((content.length != 8 && content.length != 32) || !isPrefix(mask)) {
            throw BuiltinException.failed("a name constraint is not an IP address and a prefix mask");
        }
        return new IpRange(Bytes.wrap(Arrays.copyOf(content, size)), Bytes.wrap(mask));
    }

    /** Reads 4 or 16 bytes. */
    static IpAddress toAddress(Bytes bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes.toArray());
        return bytes.length() == Integer.BYTES
                ? IpAddress.ofV4(buffer.getInt())
                : new IpAddress(buffer.getLong(), buffer.getLong());
    }

    private static boolean isPrefix(byte[] mask) {
        var bits = new BigInteger(1, mask);
        return bits.signum() == 0 || bits.getLowestSetBit() + bits.bitCount() == mask.length * Byte.SIZE;
    }

    /** As in Go, an IPv4 address written as IPv6 lies only in ranges that are written the same way. */
    boolean holds(Bytes address) {
        return address.length() == network.length()
                && toAddress(address).isV4() == toAddress(network).isV4()
                && number(address).xor(number(network)).and(number(mask)).signum() == 0;
    }

    private static BigInteger number(Bytes bytes) {
        return new BigInteger(1, bytes.toArray());
    }

    RegoValue toJson() {
        return RegoObject.builder()
                .put("IP", GoJson.address(network))
                .put("Mask", GoJson.bytes(mask))
                .build();
    }
}
