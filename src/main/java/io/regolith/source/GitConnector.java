package io.regolith.source;

import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.transport.SshTransport;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.TransportHttp;

/** Opens connections to one Git server, with its credentials. */
final class GitConnector {
    private final Address.Git server;
    private final Optional<OutboundClient> guarded;
    private final Duration timeout;
    private final ByteSize maxDownload;

    /** Without a guarded client any address can be reached, and packs of any size stream to the disk. */
    GitConnector(Address.Git server, Optional<OutboundClient> guarded, Settings settings) {
        this.server = server;
        this.guarded = guarded;
        this.timeout = settings.get(SourceSettings.GIT_TIMEOUT);
        this.maxDownload = settings.get(SourceSettings.API_MAX_DOWNLOAD);
    }

    Transport connect(Repository clone) throws IOException {
        Transport transport = Transport.open(clone, server.url());
        transport.setTimeout(Math.clamp(timeout.toSeconds(), 1, Integer.MAX_VALUE / 1000));
        transport.setTagOpt(TagOpt.NO_TAGS);
        try {
            if (transport instanceof TransportHttp http) {
                prepare(http);
            } else if (transport instanceof SshTransport ssh) {
                ssh.setSshSessionFactory(new SshLogin(server, hostToDial()));
            }
            return transport;
        } catch (SettingException | OutboundException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** Credentials that are sent unasked, and not given to JGit to answer with, follow no redirect to another host. */
    private void prepare(TransportHttp http) {
        guarded.ifPresent(client -> http.setHttpConnectionFactory(new GuardedHttp(client, timeout, maxDownload)));
        if (server.credentials() instanceof Credentials.Token(String user, Secret token)) {
            http.setPreemptiveBasicAuthentication(user, token.reveal());
        }
    }

    /** The very address that the guard saw, so that the name cannot change in between. */
    private String hostToDial() throws OutboundException {
        return guarded.isEmpty()
                ? server.host()
                : guarded.get().allowedAddress(server.host(), timeout).toString();
    }
}
