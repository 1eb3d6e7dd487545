package io.regolith.outbound;

import io.regolith.builtin.net.Cidr;
import io.regolith.builtin.net.IpAddress;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Tells the public Internet from all else, after IANA's registries of special-purpose addresses. */
final class PublicAddresses {
    private static final Cidr GLOBAL_V6 = network("2000::/3");
    private static final Cidr NAT64 = network("64:ff9b::/96");
    private static final Cidr SIX_TO_FOUR = network("2002::/16");

    private static final List<Cidr> RESERVED = Stream.of(
                    "0.0.0.0/8", // this network; Linux connects it to the local host
                    "10.0.0.0/8", // private
                    "100.64.0.0/10", // carrier-grade NAT
                    "127.0.0.0/8", // loopback
                    "168.63.129.16/32", // Azure's host agent, which only looks public
                    "169.254.0.0/16", // link-local, with the clouds' metadata services
                    "172.16.0.0/12", // private
                    "192.0.0.0/24", // protocol assignments
                    "192.0.2.0/24", // documentation
                    "192.88.99.0/24", // 6to4 relays
                    "192.168.0.0/16", // private
                    "198.18.0.0/15", // benchmarking
                    "198.51.100.0/24", // documentation
                    "203.0.113.0/24", // documentation
                    "224.0.0.0/4", // multicast
                    "240.0.0.0/4", // reserved, and broadcast
                    "2001::/23", // protocol assignments, with Teredo
                    "2001:db8::/32", // documentation
                    "3fff::/20") // documentation
            .map(PublicAddresses::network)
            .toList();

    private PublicAddresses() {}

    /** An IPv6 address that a gateway turns into an IPv4 address is as public as that address. */
    static boolean include(IpAddress address) {
        if (NAT64.contains(address)) {
            return include(IpAddress.ofV4((int) address.low()));
        }
        if (SIX_TO_FOUR.contains(address)) {
            return include(IpAddress.ofV4((int) (address.high() >>> Short.SIZE)));
        }
        return (address.isV4() || GLOBAL_V6.contains(address))
                && RESERVED.stream().noneMatch(reserved -> reserved.contains(address));
    }

    static Cidr network(String text) {
        return Objects.requireNonNull(Cidr.parse(text), text);
    }
}
