package io.regolith.access;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.JSONObjectUtils;
import io.regolith.catalog.LogText;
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
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The identity provider's public keys. The last good set holds while the provider is down. */
final class SigningKeys {
    private static final Logger LOG = Logger.getLogger(SigningKeys.class);

    /** Anyone can send a token that names an unknown key, and must not make the service flood the provider. */
    private static final Duration DEMAND_PAUSE = Duration.ofSeconds(5);

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(10);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_DOCUMENT_BYTES = 1 << 20;

    private final OutboundClient client;
    private final JwtRules rules;

    /** Replaced only if it differs, so what one instance has verified holds for as long as it is current. */
    private volatile @Nullable JWKSet current;

    private long nextDemand = System.nanoTime();
    private boolean failing;

    SigningKeys(OutboundClient client, JwtRules rules) {
        this.client = client;
        this.rules = rules;
    }

    /** Null until a fetch has succeeded. */
    @Nullable
    JWKSet current() {
        return current;
    }

    /** Fetches now and after each interval, until the thread is interrupted. */
    void follow(Duration interval) {
        try {
            while (true) {
                Thread.sleep(refresh() || interval.compareTo(RETRY_PAUSE) < 0 ? interval : RETRY_PAUSE);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** For a token that no key in this set fits. Fetches unless the set has changed or that was just tried. Blocks. */
    @SuppressWarnings("ReferenceEquality") // See current.
    synchronized void demandNewerThan(@Nullable JWKSet seen) {
        if (current == seen && System.nanoTime() - nextDemand >= 0) {
            refresh();
            nextDemand = System.nanoTime() + DEMAND_PAUSE.toNanos();
        }
    }

    private synchronized boolean refresh() {
        try {
            JWKSet fetched = JWKSet.parse(get(jwksUrl())).toPublicJWKSet();
            if (!fetched.equals(current)) {
                current = fetched;
            }
            failing = false;
        } catch (IOException | OutboundException | ParseException | RuntimeException failure) {
            if (!failing) {
                LOG.warnf("Cannot fetch the keys that sign bearer JWTs: %s", LogText.of(failure.getMessage()));
            }
            failing = true;
        }
        return !failing;
    }

    private String jwksUrl() throws IOException, OutboundException, ParseException {
        if (rules.jwksUrl().isPresent()) {
            return rules.jwksUrl().get().toString();
        }
        String issuer = rules.issuer().orElseThrow();
        Map<String, Object> provider =
                JSONObjectUtils.parse(get(Format.BASE_URL.parse(issuer) + "/.well-known/openid-configuration"));
        if (!issuer.equals(provider.get("issuer"))) {
            throw new IOException("the provider calls itself %s, which %s must be exactly"
                    .formatted(provider.get("issuer"), AccessSettings.JWT_ISSUER));
        }
        if (provider.get("jwks_uri") instanceof String url && (isHttps(url) || !isHttps(issuer))) {
            return url;
        }
        throw new IOException("the provider's jwks_uri is missing, or is not https although its issuer is");
    }

    /** A redirect could lead from HTTPS to HTTP, so none is followed. */
    private String get(String url) throws IOException, OutboundException {
        OutboundResponse response = client.send(OutboundRequest.builder(UrlOrigin.OPERATOR, "GET", url)
                .followRedirects(false)
                .timeout(TIMEOUT)
                .maxResponseBytes(MAX_DOCUMENT_BYTES)
                .build());
        if (!response.isSuccess()) {
            throw new IOException("the provider answered " + response.status());
        }
        return SavedText.decode(response.body());
    }

    private static boolean isHttps(String url) {
        return url.toLowerCase(Locale.ROOT).startsWith("https:");
    }
}
