package io.regolith.builtin.http;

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
                roots.addAll(TlsPem.roots(source.pem().apply(authorities)));
            }
            if (!certificate.isEmpty() && !key.isEmpty()) {
                identities.add(TlsPem.identity(
                        source.pem().apply(certificate), source.pem().apply(key)));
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
}
