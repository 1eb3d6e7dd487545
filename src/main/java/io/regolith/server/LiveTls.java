package io.regolith.server;

import io.regolith.builtin.http.Tls;
import io.regolith.catalog.LogText;
import io.regolith.settings.SettingException;
import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.UUID;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import javax.net.ssl.X509TrustManager;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gives each handshake the last good {@link TlsFiles}. Quarkus's own reloading drops the connections that arrive while
 * it runs, and would take up a certificate whose key has yet to be written.
 */
final class LiveTls extends X509ExtendedKeyManager implements X509TrustManager {
    private static final Logger LOG = Logger.getLogger(LiveTls.class);

    private final TlsFiles files;
    private volatile Loaded current;
    private @Nullable String lastFault;

    LiveTls(TlsFiles files) {
        this.files = files;
        TlsFiles.Texts texts = files.read();
        TlsMaterial material = TlsMaterial.of(texts);
        this.current = new Loaded(UUID.randomUUID().toString(), texts, material, material.server());
    }

    /** A handshake asks for an alias, its key and its chain in three calls, between which a reload can fall. */
    private record Loaded(String alias, TlsFiles.Texts texts, TlsMaterial material, Tls.Identity previous) {
        Tls.Identity named(String wanted) {
            return alias.equals(wanted) ? material.server() : previous;
        }
    }

    /** Blocks. */
    synchronized void reload() {
        try {
            TlsFiles.Texts texts = files.read();
            if (!texts.equals(current.texts())) {
                current = new Loaded(
                        UUID.randomUUID().toString(),
                        texts,
                        TlsMaterial.of(texts),
                        current.material().server());
                LOG.info("Took up the changed TLS files");
            }
            lastFault = null;
        } catch (SettingException unfit) {
            String fault = LogText.of(unfit.getMessage());
            if (!fault.equals(lastFault)) {
                LOG.warnf("Keeping the last good TLS files: %s", fault);
            }
            lastFault = fault;
        }
    }

    @Override
    public @Nullable String chooseEngineServerAlias(String keyType, Principal @Nullable [] issuers, SSLEngine engine) {
        Loaded loaded = current;
        return loaded.material().server().key().getAlgorithm().equals(keyType) ? loaded.alias() : null;
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
        return current.named(alias).key();
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return current.named(alias).chain().toArray(X509Certificate[]::new);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        current.material().clients().orElseThrow(CertificateException::new).checkClientTrusted(chain, authType);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return current.material()
                .clients()
                .map(X509TrustManager::getAcceptedIssuers)
                .orElse(new X509Certificate[0]);
    }

    // The rest is for clients and blocking sockets, and the listener is neither.

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("the listener trusts no server");
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        return new String[0];
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return new String[0];
    }
}
