package io.regolith.builtin.net;

import org.jspecify.annotations.Nullable;

/**
 * A network. As in Go, the families never mix: {@code ::/0} holds no IPv4 address.
 *
 * @param prefixBits counted in the 128-bit form, so 104 for {@code 10.0.0.0/8}
 */
public record Cidr(IpAddress first, int prefixBits) {
    /** The bits that come before an IPv4 address in its 128-bit form. */
    static final int V4_OFFSET = IpAddress.BITS - IpAddress.V4_BITS;

    public Cidr {
        first = first.firstWithPrefix(prefixBits);
    }

    /** Null unless the text is an address, a slash and a prefix length. Bits after the prefix are dropped. */
    public static @Nullable Cidr parse(String text) {
        int slash = text.indexOf('/');
        IpAddress address = slash < 0 ? null : AddressParser.parse(text, slash);
        if (address == null) {
            return null;
        }
        int offset = text.indexOf(':') < 0 ? V4_OFFSET : 0;
        int length = AddressParser.decimal(text, slash + 1, text.length(), IpAddress.BITS - offset);
        return length == AddressParser.INVALID ? null : new Cidr(address, offset + length);
    }

    /** As {@link #parse}, but a bare address is the network of that address alone. */
    public static @Nullable Cidr parseNetworkOrAddress(String text) {
        IpAddress address = IpAddress.parse(text);
        return address == null ? parse(text) : new Cidr(address, IpAddress.BITS);
    }

    public boolean contains(IpAddress address) {
        return address.isV4() == first.isV4()
                && address.firstWithPrefix(prefixBits).equals(first);
    }

    public boolean contains(Cidr other) {
        return prefixBits <= other.prefixBits && contains(other.first);
    }

    public boolean intersects(Cidr other) {
        return contains(other.first) || other.contains(first);
    }

    IpAddress last() {
        return first.lastWithPrefix(prefixBits);
    }

    /** The number after the slash. */
    int prefixLength() {
        return first.isV4() ? prefixBits - V4_OFFSET : prefixBits;
    }

    @Override
    public String toString() {
        return first + "/" + prefixLength();
    }
}
