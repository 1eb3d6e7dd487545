package io.regolith.access;

import com.nimbusds.jose.util.JSONObjectUtils;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Format;
import io.regolith.value.SavedText;
import java.io.IOException;
import java.text.ParseException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/** Fetches what the identity provider publishes about itself. Every method blocks. */
final class ProviderDocuments {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_DOCUMENT_BYTES = 1 << 20;

    private final OutboundClient client;

    ProviderDocuments(OutboundClient client) {
        this.client = client;
    }

    /** An issuer's OpenID discovery document. */
    record Discovery(String issuer, Map<String, Object> fields) {
        /** The URL in a field such as {@code jwks_uri}. */
        String endpoint(String name) throws IOException {
            if (fields.get(name) instanceof String url
                    && (hasScheme(url, "https") || (hasScheme(url, "http") && !hasScheme(issuer, "https")))) {
                return url;
            }
            throw new IOException("the provider's " + name + " is missing, or is not https although its issuer is");
        }

        private static boolean hasScheme(String url, String scheme) {
            return url.toLowerCase(Locale.ROOT).startsWith(scheme + ":");
        }
    }

    /** A redirect could lead from HTTPS to HTTP, so none is followed. */
    static OutboundRequest.Builder request(String method, String url) {
        return OutboundRequest.builder(UrlOrigin.OPERATOR, method, url)
                .followRedirects(false)
                .timeout(TIMEOUT)
                .maxResponseBytes(MAX_DOCUMENT_BYTES);
    }

    Discovery discover(String issuer) throws IOException, OutboundException, ParseException {
        Map<String, Object> fields =
                JSONObjectUtils.parse(get(Format.BASE_URL.parse(issuer) + "/.well-known/openid-configuration"));
        if (!issuer.equals(fields.get("issuer"))) {
            throw new IOException("the provider calls itself %s, which %s must be exactly"
                    .formatted(fields.get("issuer"), AccessSettings.JWT_ISSUER));
        }
        return new Discovery(issuer, fields);
    }

    String get(String url) throws IOException, OutboundException {
        OutboundResponse response = client.send(request("GET", url).build());
        if (!response.isSuccess()) {
            throw new IOException("the provider answered " + response.status());
        }
        return SavedText.decode(response.body());
    }
}
