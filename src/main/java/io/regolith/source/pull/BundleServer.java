package io.regolith.source.pull;

import io.regolith.extension.ClientGrant;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Secret;
import java.util.Map;
import java.util.Optional;

/**
 * How to speak to a bundle server.
 *
 * @param headers sent with each request
 */
public record BundleServer(
        UrlOrigin origin,
        Map<String, Secret> headers,
        Optional<Bearer> bearer,
        Optional<ClientGrant> oauth2,
        ServerTls tls) {

    /** A fixed token, and the word before it in the {@code Authorization} header. */
    public record Bearer(String scheme, Secret token) {
        static final String DEFAULT_SCHEME = "Bearer";
    }
}
