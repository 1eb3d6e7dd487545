package io.regolith.builtin.http;

import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;

/**
 * How a request secures its connections.
 *
 * @param verify whether the server's certificate and name are checked
 * @param roots whom to trust; if empty, the system's roots
 * @param alsoSystemRoots whether the system's roots count beside {@code roots}
 * @param identities what to offer a server that asks for a client certificate
 * @param serverName the name to ask for and to verify; if empty, the URL's host
 */
public record Tls(
        boolean verify,
        List<X509Certificate> roots,
        boolean alsoSystemRoots,
        List<Identity> identities,
        String serverName) {
    public static final Tls DEFAULT = new Tls(true, List.of(), false, List.of(), "");

    /** A private key and its certificates, leaf first. */
    public record Identity(PrivateKey key, List<X509Certificate> chain) {}
}
