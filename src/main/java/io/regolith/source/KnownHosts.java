package io.regolith.source;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.sshd.client.config.hosts.KnownHostEntry;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.sshd.ServerKeyDatabase;
import org.jspecify.annotations.Nullable;

/** The keys that one SSH server may show. They go by the name in the URL, whichever address is dialled. */
final class KnownHosts implements ServerKeyDatabase {
    private final List<PublicKey> trusted;

    private volatile @Nullable PublicKey refused;

    private KnownHosts(List<PublicKey> trusted) {
        this.trusted = trusted;
    }

    /** Reads OpenSSH's format, and refuses as a {@link io.regolith.settings.Format} does. */
    static KnownHosts parse(String text, Address.Git server) {
        int port = server.url().getPort() > 0 ? server.url().getPort() : SshConstants.DEFAULT_PORT;
        List<KnownHostEntry> entries = text.lines()
                .flatMap(line -> entry(line).stream())
                .filter(entry -> entry.isHostMatch(server.host(), port))
                .toList();
        List<PublicKey> revoked = keys(entries, "revoked");
        List<PublicKey> trusted = keys(entries, "").stream()
                .filter(key -> KeyUtils.findMatchingKey(key, revoked) == null)
                .toList();
        if (trusted.isEmpty()) {
            String name = port == SshConstants.DEFAULT_PORT ? server.host() : "[" + server.host() + "]:" + port;
            throw new IllegalArgumentException("holds no key for " + name + "; ssh-keyscan prints the lines to add");
        }
        return new KnownHosts(trusted);
    }

    /** The fingerprint of the key that the server showed, if it was turned down. */
    Optional<String> refusedKey() {
        return Optional.ofNullable(refused).map(KeyUtils::getFingerPrint);
    }

    @Override
    public List<PublicKey> lookup(String dialled, InetSocketAddress address, Configuration options) {
        return trusted;
    }

    @Override
    public boolean accept(
            String dialled,
            InetSocketAddress address,
            PublicKey shown,
            Configuration options,
            CredentialsProvider user) {
        boolean known = KeyUtils.findMatchingKey(shown, trusted) != null;
        refused = known ? null : shown;
        return known;
    }

    /** As in OpenSSH, a line that cannot be read vouches for nothing and spoils no other. */
    private static Optional<KnownHostEntry> entry(String line) {
        try {
            return Optional.ofNullable(KnownHostEntry.parseKnownHostEntry(line));
        } catch (RuntimeException _) {
            return Optional.empty();
        }
    }

    private static List<PublicKey> keys(List<KnownHostEntry> entries, String marker) {
        return entries.stream()
                .filter(entry -> Objects.toString(entry.getMarker(), "").equals(marker))
                .flatMap(entry -> key(entry).stream())
                .toList();
    }

    private static Optional<PublicKey> key(KnownHostEntry entry) {
        try {
            return Optional.ofNullable(entry.getKeyEntry().resolvePublicKey(null, PublicKeyEntryResolver.IGNORING));
        } catch (IOException | GeneralSecurityException | RuntimeException _) {
            return Optional.empty();
        }
    }
}
