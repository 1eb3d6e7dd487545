package io.regolith.server;

import io.regolith.access.AccessSettings;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.http.Tls;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.x509.Identity;
import io.regolith.builtin.x509.JdkForms;
import io.regolith.settings.SettingException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * One reading of the {@link TlsFiles}, checked and in the JDK's types.
 *
 * @param clients empty if no client certificate is asked for
 */
record TlsMaterial(Tls.Identity server, Optional<X509TrustManager> clients) {
    /** Throws a {@link SettingException} unless the files are fit for use. */
    static TlsMaterial of(TlsFiles.Texts texts) {
        return new TlsMaterial(server(texts), texts.clientAuthorities().map(TlsMaterial::trusting));
    }

    private static Tls.Identity server(TlsFiles.Texts texts) {
        try {
            Identity identity = Identity.read(Pem.blocks(texts.certificate()), Pem.blocks(texts.key()));
            return new Tls.Identity(JdkForms.privateKey(identity.key()), certificates(texts.certificate()));
        } catch (BuiltinException | GeneralSecurityException unfit) {
            throw new SettingException("%s and %s must be a PEM certificate and its unencrypted key: %s"
                    .formatted(TlsFiles.CERTIFICATE, TlsFiles.KEY, unfit.getMessage()));
        }
    }

    private static X509TrustManager trusting(String authorities) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (X509Certificate authority : certificates(authorities)) {
                store.setCertificateEntry("authority" + store.size(), authority);
            }
            if (store.size() == 0) {
                throw new CertificateException("there is none");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(store);
            return (X509TrustManager) trust.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException unfit) {
            throw new SettingException(AccessSettings.CLIENT_CA + " must hold PEM certificates: " + unfit.getMessage());
        }
    }

    private static List<X509Certificate> certificates(String pem) throws CertificateException {
        List<X509Certificate> certificates = new ArrayList<>();
        for (Pem block : Pem.blocks(pem)) {
            if (block.type().equals(Pem.CERTIFICATE)) {
                certificates.add(JdkForms.certificate(block.content()));
            }
        }
        return certificates;
    }
}
