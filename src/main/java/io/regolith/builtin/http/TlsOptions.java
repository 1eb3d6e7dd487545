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
import java.util.function.UnaryOperator;

/** Reads the {@code tls_*} options. Certificates and keys may come inline, from files and from variables at once. */
record TlsOptions(Options options, LocalSecrets secrets) {
    /** @param hostHeader names the server unless {@code tls_server_name} does; may be empty */
    Tls read(String hostHeader) {
        List<X509Certificate> roots = new ArrayList<>();
        List<Tls.Identity> identities = new ArrayList<>();
        for (Source source : sources()) {
            String authorities = options.text("tls_ca_cert" + source.suffix());
            String certificate = options.text("tls_client_cert" + source.suffix());
            String key = options.text("tls_client_key" + source.suffix());
            if (!authorities.isEmpty()) {
                roots.addAll(roots(source.pem().apply(authorities)));
            }
            if (!certificate.isEmpty() && !key.isEmpty()) {
                identities.add(
                        identity(source.pem().apply(certificate), source.pem().apply(key)));
            }
        }
        String serverName = options.text("tls_server_name");
        return new Tls(
                !options.numericFlag("tls_insecure_skip_verify"),
                roots,
                options.numericFlag("tls_use_system_certs") && !roots.isEmpty(),
                identities,
                serverName.isEmpty() ? hostHeader : serverName);
    }

    /** The ending of an option's name, and the way from its value to PEM text. */
    private record Source(String suffix, UnaryOperator<String> pem) {}

    private List<Source> sources() {
        return List.of(
                new Source("", inline -> inline.replace("\\n", "\n")),
                new Source("_file", secrets::file),
                new Source("_env_variable", secrets::variable));
    }

    private static List<X509Certificate> roots(String pem) {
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

    private static Tls.Identity identity(String certificatePem, String keyPem) {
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
