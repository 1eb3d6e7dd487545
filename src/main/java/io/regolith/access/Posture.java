package io.regolith.access;

import io.regolith.builtin.net.Cidr;
import io.regolith.builtin.net.IpAddress;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the settings and the listener's address make of the service. API tokens close it further while it runs.
 *
 * @param withoutTokens who may call while the database has never held a token
 * @param peers the addresses that may call; empty if all may
 * @param host the name or address that the service listens on
 */
public record Posture(Openness withoutTokens, List<Cidr> peers, String host) {
    /** Who has every role without a credential. */
    public enum Openness {
        CLOSED,
        /** Programs on this machine, but not the pages in its browsers. */
        LOOPBACK,
        /** Programs at the listed addresses, but not other sites' pages in their browsers. */
        LISTED_PEERS,
        EVERYONE
    }

    /** Throws a {@link SettingException} if the settings contradict each other. */
    public static Posture of(Settings settings, String host) {
        List<Cidr> peers = peers(settings);
        boolean toldToOpen = settings.get(AccessSettings.ALLOW_UNAUTHENTICATED);
        if (namesCredentials(settings)) {
            if (toldToOpen) {
                throw new SettingException(AccessSettings.ALLOW_UNAUTHENTICATED
                        + " contradicts the token, JWT or client certificate settings; unset one or the other");
            }
            return new Posture(Openness.CLOSED, peers, host);
        }
        if (toldToOpen) {
            return new Posture(Openness.EVERYONE, peers, host);
        }
        if (isLoopback(host)) {
            return new Posture(Openness.LOOPBACK, peers, host);
        }
        return new Posture(peers.isEmpty() ? Openness.CLOSED : Openness.LISTED_PEERS, peers, host);
    }

    /** Whether the settings give callers a way to prove who they are. */
    public static boolean namesCredentials(Settings settings) {
        return JwtRules.of(settings).isPresent()
                || settings.get(AccessSettings.BOOTSTRAP_TOKEN).isPresent()
                || settings.get(AccessSettings.CLIENT_CA).isPresent();
    }

    /** Takes a socket's address, which can end in an IPv6 zone. */
    public boolean admits(String peer) {
        int zone = peer.indexOf('%');
        IpAddress address = IpAddress.parse(zone < 0 ? peer : peer.substring(0, zone));
        return address != null && peers.stream().anyMatch(network -> network.contains(address));
    }

    private static List<Cidr> peers(Settings settings) {
        Optional<List<Cidr>> listed = settings.get(AccessSettings.ALLOWED_IPS);
        if (listed.isEmpty() && !settings.get(AccessSettings.XFSC_IP_FILTER)) {
            return List.of();
        }
        List<Cidr> peers = listed.orElseGet(() -> settings.get(AccessSettings.XFSC_ALLOWED_IPS));
        if (peers.isEmpty()) {
            throw new SettingException(
                    (listed.isPresent() ? AccessSettings.ALLOWED_IPS : AccessSettings.XFSC_ALLOWED_IPS)
                            + " lists no address, so nobody could call");
        }
        return peers;
    }

    private static boolean isLoopback(String host) {
        try {
            return Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException _) {
            return false;
        }
    }
}
