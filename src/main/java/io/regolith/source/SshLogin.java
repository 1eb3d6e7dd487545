package io.regolith.source;

import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.RemoteSession;
import org.eclipse.jgit.transport.SshSessionFactory;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.sshd.SshdSessionFactoryBuilder;
import org.eclipse.jgit.util.FS;

/** Logs in to one SSH server by key. It uses no agent, proxy or {@code ~/.ssh/config}, and trusts no unknown server. */
final class SshLogin extends SshSessionFactory {
    private static final Path HOME = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
    private static final Path USERS_FOLDER = HOME.resolve(".ssh");

    private final String dialled;
    private final List<KeyPair> keys;
    private final KnownHosts knownHosts;

    /** Logs in at {@code dialled}, which is the server's name or one of its addresses. */
    SshLogin(Address.Git server, String dialled) throws IOException {
        this.dialled = dialled;
        try {
            if (server.credentials()
                    instanceof Credentials.Ssh(Secret key, Optional<Secret> passphrase, Secret hosts)) {
                this.keys = SshKeys.parse(key.reveal(), passphrase);
                this.knownHosts = KnownHosts.parse(hosts.reveal(), server);
            } else {
                this.keys = usersKeys();
                this.knownHosts = KnownHosts.parse(
                        Secret.inFile(USERS_FOLDER.resolve("known_hosts")).reveal(), server);
            }
        } catch (IllegalArgumentException | SettingException unusable) {
            throw new IOException("its SSH key or known hosts cannot be used: " + unusable.getMessage(), unusable);
        }
    }

    @Override
    public RemoteSession getSession(URIish url, CredentialsProvider none, FS files, int timeoutMillis)
            throws TransportException {
        try {
            return new SshdSessionFactoryBuilder()
                    .setHomeDirectory(HOME.toFile())
                    .setSshDirectory(USERS_FOLDER.toFile())
                    .setConfigStoreFactory((_, _, _) -> null)
                    .setConnectorFactory(null)
                    .setPreferredAuthentications("publickey")
                    .setDefaultKeysProvider(_ -> keys)
                    .setServerKeyDatabase((_, _) -> knownHosts)
                    .build(null)
                    .getSession(url.setHost(dialled), none, files, timeoutMillis);
        } catch (TransportException failure) {
            throw knownHosts
                    .refusedKey()
                    .map(key -> new TransportException("the server's key " + key + " is not among the known hosts"))
                    .orElse(failure);
        }
    }

    @Override
    public String getType() {
        return "regolith";
    }

    private static List<KeyPair> usersKeys() {
        return Stream.of("id_ed25519", "id_ecdsa", "id_rsa")
                .map(USERS_FOLDER::resolve)
                .filter(Files::isRegularFile)
                .flatMap(file -> SshKeys.parseIfPossible(Secret.inFile(file).reveal(), Optional.empty()).stream())
                .toList();
    }
}
