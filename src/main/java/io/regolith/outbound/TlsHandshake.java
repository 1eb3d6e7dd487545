package io.regolith.outbound;

import io.regolith.builtin.http.Tls;
import io.regolith.builtin.net.IpAddress;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** Starts TLS on a connected socket, and verifies the server as Go does. */
final class TlsHandshake implements TlsSocketStrategy {
    private static final Integer DNS_NAME = 2;
    private static final char[] NO_PASSWORD = {};

    /** What the JDK accepts for SNI. Left alone, it would not send a name without a dot. */
    private static final Pattern SERVER_NAME =
            Pattern.compile("(?i)(?!\\.)(?:(?:^|\\.)[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?){1,127}");

    private final Tls tls;

    TlsHandshake(Tls tls) {
        this.tls = tls;
    }

    @Override
    public SSLSocket upgrade(Socket socket, String host, int port, @Nullable Object attachment, HttpContext unused)
            throws IOException {
        String name = tls.serverName().isEmpty() ? host : tls.serverName();
        boolean isAddress = IpAddress.parse(name) != null;
        try {
            var secure = (SSLSocket) context().getSocketFactory().createSocket(socket, name, port, true);
            SSLParameters parameters = secure.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm(tls.verify() ? "HTTPS" : null);
            if (!isAddress && SERVER_NAME.matcher(name).matches()) {
                parameters.setServerNames(List.of(new SNIHostName(name)));
            }
            secure.setSSLParameters(parameters);
            secure.startHandshake();
            if (tls.verify() && !isAddress) {
                requireDnsName((X509Certificate) secure.getSession().getPeerCertificates()[0]);
            }
            return secure;
        } catch (GeneralSecurityException unusable) {
            throw new SSLException("a certificate or key is unusable: " + unusable.getMessage(), unusable);
        }
    }

    /** Without one the JDK falls back on the common name, which Go and browsers no longer accept. */
    private static void requireDnsName(X509Certificate leaf)
            throws SSLPeerUnverifiedException, CertificateParsingException {
        Collection<List<?>> names = leaf.getSubjectAlternativeNames();
        if (names == null || names.stream().noneMatch(name -> DNS_NAME.equals(name.getFirst()))) {
            throw new SSLPeerUnverifiedException("the certificate has no DNS name among its alternative names");
        }
    }

    private SSLContext context() throws GeneralSecurityException, IOException {
        if (tls.equals(Tls.DEFAULT)) {
            return SSLContext.getDefault();
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keyManagers(), new TrustManager[] {trustManager()}, null);
        return context;
    }

    private KeyManager[] keyManagers() throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Tls.Identity identity : tls.identities()) {
            store.setKeyEntry(
                    "key" + store.size(),
                    identity.key(),
                    NO_PASSWORD,
                    identity.chain().toArray(X509Certificate[]::new));
        }
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, NO_PASSWORD);
        return factory.getKeyManagers();
    }

    private X509TrustManager trustManager() throws GeneralSecurityException, IOException {
        if (!tls.verify()) {
            return new TrustAnyone();
        }
        if (tls.roots().isEmpty()) {
            return trusting(null);
        }
        List<X509Certificate> roots = new ArrayList<>(tls.roots());
        if (tls.alsoSystemRoots()) {
            roots.addAll(Arrays.asList(trusting(null).getAcceptedIssuers()));
        }
        KeyStore store = emptyStore();
        for (X509Certificate root : roots) {
            store.setCertificateEntry("root" + store.size(), root);
        }
        return trusting(store);
    }

    /** @param roots null for the system's */
    private static X509TrustManager trusting(@Nullable KeyStore roots) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(roots);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    /** JKS, because PKCS #12 would spend milliseconds encrypting a key that never leaves memory. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    /** For {@code tls_insecure_skip_verify}. */
    private static final class TrustAnyone implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
