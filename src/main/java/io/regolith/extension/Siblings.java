package io.regolith.extension;

import io.regolith.builtin.http.Tls;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import java.time.InstantSource;

/** XFSC's other services. As in XFSC, the first three get this service's OAuth2 token, and the others do not. */
public record Siblings(Sibling cache, Sibling tasks, Sibling signer, Sibling didResolver, Sibling ocm) {

    /** Connects to nothing yet. */
    public static Siblings of(Settings settings, OutboundClient client) {
        AccessTokens tokens = settings.get(ExtensionSettings.OAUTH_TOKEN_URL)
                .filter(_ -> settings.get(ExtensionSettings.OAUTH_ENABLED))
                .map(endpoint -> new AccessTokens(
                        client,
                        new ClientGrant(
                                endpoint,
                                settings.get(ExtensionSettings.OAUTH_CLIENT_ID),
                                settings.get(ExtensionSettings.OAUTH_CLIENT_SECRET)),
                        () -> Tls.DEFAULT,
                        InstantSource.system()))
                .orElse(null);
        return new Siblings(
                new Sibling("cache service", ExtensionSettings.CACHE_URL, settings, client, tokens),
                new Sibling("task service", ExtensionSettings.TASK_URL, settings, client, tokens),
                new Sibling("signer", ExtensionSettings.SIGNER_URL, settings, client, tokens),
                new Sibling("DID resolver", ExtensionSettings.DID_RESOLVER_URL, settings, client, null),
                new Sibling("OCM", ExtensionSettings.OCM_URL, settings, client, null));
    }
}
