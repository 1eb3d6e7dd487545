package io.regolith.extension;

import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Secret;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How to ask an OAuth2 server for a token with a client's credentials.
 *
 * @param parameters further fields of the form, such as {@code scope}
 * @param headers further headers
 */
public record ClientGrant(
        URI endpoint,
        UrlOrigin origin,
        String clientId,
        Secret clientSecret,
        Map<String, String> parameters,
        Map<String, Secret> headers) {

    /** An endpoint of the operator's that needs nothing but the credentials. */
    ClientGrant(URI endpoint, String clientId, String clientSecret) {
        this(endpoint, UrlOrigin.OPERATOR, clientId, Secret.of(clientSecret), Map.of(), Map.of());
    }

    public ClientGrant withScopes(List<String> scopes) {
        Map<String, String> all = new TreeMap<>(parameters);
        if (!scopes.isEmpty()) {
            all.put("scope", String.join(" ", scopes));
        }
        return new ClientGrant(endpoint, origin, clientId, clientSecret, all, headers);
    }
}
