package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.keyprovider.FileKeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.command.AbstractCommandSupport;

/** Serves one repository over SSH on loopback through the real {@code git upload-pack}, to the keys that it admits. */
public final class GitSshServer implements AutoCloseable {
    private final GitRepository repository;
    private final SshKey hostKey = SshKey.generate();
    private final Set<String> admitted = ConcurrentHashMap.newKeySet();
    private final SshServer server = SshServer.setUpDefaultServer();

    public GitSshServer(GitRepository repository) {
        this.repository = repository;
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(new FileKeyPairProvider(hostKey.file()));
        server.setPublickeyAuthenticator(
                (_, key, _) -> admitted.stream().anyMatch(line -> line.startsWith(PublicKeyEntry.toString(key))));
        server.setCommandFactory((_, _) -> new UploadPack(repository));
        unchecked(() -> {
            server.start();
            return server;
        });
    }

    public String url() {
        return "ssh://git@127.0.0.1:" + server.getPort() + "/org/"
                + repository.path().getFileName();
    }

    public SshKey admit(SshKey key) {
        admitted.add(key.publicText());
        return key;
    }

    /** This server's line of {@code known_hosts}. */
    public String knownHost() {
        return knownHost(hostKey);
    }

    /** A line that gives this server the key. */
    public String knownHost(SshKey key) {
        return "[127.0.0.1]:" + server.getPort() + " " + key.publicText();
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }

    /** The library's own process command would treat the bytes as a terminal's. */
    private static final class UploadPack extends AbstractCommandSupport {
        private final GitRepository repository;

        UploadPack(GitRepository repository) {
            super("git-upload-pack", null);
            this.repository = repository;
        }

        @Override
        public void run() {
            onExit(unchecked(() -> {
                Process git = new ProcessBuilder(
                                "git", "upload-pack", repository.path().toString())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
                Thread.ofPlatform().daemon().start(() -> relay(getInputStream(), git.getOutputStream()));
                relay(git.getInputStream(), getOutputStream());
                return git.waitFor();
            }));
        }

        private static void relay(InputStream from, OutputStream to) {
            byte[] buffer = new byte[8192];
            try (to) {
                for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                    to.write(buffer, 0, count);
                    to.flush();
                }
            } catch (IOException _) {
                // The other side hung up.
            }
        }
    }
}
