package io.regolith.outbound;

import io.regolith.builtin.net.Cidr;
import io.regolith.builtin.net.IpAddress;
import io.regolith.value.RegoText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides where a URL from a policy or an API caller may lead. A pure function: it looks nothing up. */
public final class EgressGuard {
    static final String SETTING = "REGOLITH_EGRESS_ALLOW";

    private static final String PUBLIC = "public";
    private static final String LOCALHOST = "localhost";
    private static final List<Cidr> LOOPBACK =
            List.of(PublicAddresses.network("127.0.0.0/8"), PublicAddresses.network("::1/128"));

    /** The last label is no number, so that a mistyped address is not taken for a name. */
    private static final Pattern HOST_NAME = Pattern.compile("([a-z0-9_-]+\\.)*(?![0-9]+$)[a-z0-9_-]+");

    private final boolean allowsPublic;
    private final Set<String> names;
    private final List<Cidr> networks;

    private EgressGuard(boolean allowsPublic, Set<String> names, List<Cidr> networks) {
        this.allowsPublic = allowsPublic;
        this.names = Set.copyOf(names);
        this.networks = List.copyOf(networks);
    }

    /**
     * Reads a comma list of {@code public}, host names, addresses and CIDRs.
     *
     * @throws IllegalArgumentException if an entry is none of those
     */
    public static EgressGuard parse(String list) {
        Set<String> names = new HashSet<>();
        List<Cidr> networks = new ArrayList<>();
        for (String written : list.split(",", -1)) {
            String entry = normalized(written.strip());
            Cidr network = Cidr.parseNetworkOrAddress(entry);
            if (network != null) {
                networks.add(network);
            } else if (HOST_NAME.matcher(entry).matches()) {
                names.add(entry);
            } else if (!written.isBlank()) {
                throw new IllegalArgumentException(
                        "must list \"public\", host names, addresses and CIDRs, without a scheme, port or wildcard, but has "
                                + RegoText.quote(written.strip()));
            }
        }
        boolean allowsPublic = names.remove(PUBLIC);
        return new EgressGuard(allowsPublic, names, networks);
    }

    /**
     * Whether some address of this host could be allowed. If not, it must not even be looked up, because a lookup
     * carries the name to someone else's server. Loopback networks vouch for no name but {@code localhost}.
     */
    public boolean couldAllow(String host) {
        String name = normalized(host);
        IpAddress literal = IpAddress.parse(name);
        if (literal != null) {
            return allows(name, literal);
        }
        if (names.contains(name)) {
            return true;
        }
        if (name.equals(LOCALHOST)) {
            return networks.stream().anyMatch(network -> LOOPBACK.stream().anyMatch(network::intersects));
        }
        return allowsPublic || networks.stream().anyMatch(network -> !isLoopback(network));
    }

    /** Whether a connection may be made to this address of this host. A listed name is trusted wherever it points. */
    public boolean allows(String host, IpAddress address) {
        return names.contains(normalized(host))
                || networks.stream().anyMatch(network -> network.contains(address))
                || (allowsPublic && PublicAddresses.include(address));
    }

    private static boolean isLoopback(Cidr network) {
        return LOOPBACK.stream().anyMatch(loopback -> loopback.contains(network));
    }

    private static String normalized(String host) {
        String lower = host.toLowerCase(Locale.ROOT);
        return lower.endsWith(".") ? lower.substring(0, lower.length() - 1) : lower;
    }
}
