package io.regolith.access;

import com.nimbusds.jose.jwk.JWKSet;
import io.regolith.catalog.LogText;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import java.io.IOException;
import java.text.ParseException;
import java.time.Duration;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The identity provider's public keys. The last good set holds while the provider is down. */
final class SigningKeys {
    private static final Logger LOG = Logger.getLogger(SigningKeys.class);

    /** Anyone can send a token that names an unknown key, and must not make the service flood the provider. */
    private static final Duration DEMAND_PAUSE = Duration.ofSeconds(5);

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(10);

    private final ProviderDocuments provider;
    private final JwtRules rules;

    /** Replaced only if it differs, so what one instance has verified holds for as long as it is current. */
    private volatile @Nullable JWKSet current;

    private long nextDemand = System.nanoTime();
    private boolean failing;

    SigningKeys(OutboundClient client, JwtRules rules) {
        this.provider = new ProviderDocuments(client);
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
            JWKSet fetched = JWKSet.parse(provider.get(jwksUrl())).toPublicJWKSet();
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
        return provider.discover(rules.issuer().orElseThrow()).endpoint("jwks_uri");
    }
}
