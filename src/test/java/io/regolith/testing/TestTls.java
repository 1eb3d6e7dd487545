package io.regolith.testing;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.TestKey;
import io.regolith.builtin.x509.JdkForms;
import io.regolith.builtin.x509.TestCertificate;
import java.io.IOException;
import java.net.ServerSocket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.TrustManagerFactory;

/** An authority, a client's certificate from it, and listeners with a certificate from it. */
public final class TestTls {
    private static final TestCertificate AUTHORITY = new TestCertificate("authority", TestKey.P256).asAuthority();
    private static final byte[] ROOT = AUTHORITY.selfSigned();

    public static final String ROOT_PEM = pem("CERTIFICATE", ROOT);
    public static final String CLIENT_PEM =
            pem("CERTIFICATE", new TestCertificate("client", TestKey.P384).issuedBy(AUTHORITY));
    public static final String KEY_PEM =
            pem("PRIVATE KEY", TestKey.P384.pair().getPrivate().getEncoded());

    private TestTls() {}

    /** The certificate must be for {@link TestKey#RSA}. */
    public static ServerSocket listen(TestCertificate certificate, boolean needsClient)
            throws GeneralSecurityException, IOException {
        var listener = (SSLServerSocket)
                LoopbackServer.listen(serverContext(certificate).getServerSocketFactory());
        listener.setNeedClientAuth(needsClient);
        return listener;
    }

    private static SSLContext serverContext(TestCertificate certificate) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        Certificate[] chain = {JdkForms.certificate(Bytes.wrap(certificate.issuedBy(AUTHORITY)))};
        store.setKeyEntry("server", TestKey.RSA.pair().getPrivate(), new char[0], chain);
        store.setCertificateEntry("root", JdkForms.certificate(Bytes.wrap(ROOT)));
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, new char[0]);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    public static String pem(String type, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(type, Base64.getEncoder().encodeToString(der), type);
    }
}
