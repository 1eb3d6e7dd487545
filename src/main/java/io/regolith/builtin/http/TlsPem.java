package io.regolith.builtin.http;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.x509.Identity;
import io.regolith.builtin.x509.JdkForms;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;

/** Reads the parts of a {@link Tls} from PEM text. It fails as a built-in function does. */
public final class TlsPem {
    private TlsPem() {}

    public static List<X509Certificate> roots(String pem) {
        List<X509Certificate> roots = new ArrayList<>();
        for (Pem block : Pem.blocks(pem)) {
            try {
                if (block.type().equals(Pem.CERTIFICATE)) {
                    roots.add(JdkForms.certificate(block.content()));
                }
            } catch (CertificateException _) {
                // As in Go, one damaged certificate does not spoil a bundle.
            }
        }
        if (roots.isEmpty()) {
            throw BuiltinException.failed("there is no certificate where a certificate authority should be");
        }
        return roots;
    }

    public static Tls.Identity identity(String certificatePem, String keyPem) {
        Identity identity = Identity.read(Pem.blocks(certificatePem), Pem.blocks(keyPem));
        try {
            List<X509Certificate> chain = new ArrayList<>();
            for (Bytes certificate : identity.chain()) {
                chain.add(JdkForms.certificate(certificate));
            }
            return new Tls.Identity(JdkForms.privateKey(identity.key()), chain);
        } catch (GeneralSecurityException unsupported) {
            throw new EvaluationException(
                    ErrorCode.REFUSED,
                    "the client certificate or its key is not supported: " + unsupported.getMessage());
        }
    }
}
