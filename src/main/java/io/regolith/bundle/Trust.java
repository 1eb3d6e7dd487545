package io.regolith.bundle;

import io.quarkus.runtime.Startup;
import io.regolith.builtin.keys.Key;
import io.regolith.catalog.LogText;
import io.regolith.catalog.PolicyId;
import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jboss.logging.Logger;

/** Decides whose signatures count: the keys that the operator tied to a repository, and this installation's own. Made at the start, so that it holds the list that was validated. */
@Startup
@Singleton
final class Trust {
    private static final Logger LOG = Logger.getLogger(Trust.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final List<TrustEntry> entries;
    private final OwnKeys ownKeys;
    private final OutboundClient client;

    Trust(Settings settings, OwnKeys ownKeys, OutboundClient client) {
        this.entries = TrustList.read(settings);
        this.ownKeys = ownKeys;
        this.client = client;
    }

    void requireTrusted(SignedBundle bundle) {
        PolicyId policy = bundle.metadata().policy();
        if (PolicyId.isReserved(policy.repository())) {
            throw BundleException.unverified(
                    "the repository " + policy.repository() + " is reserved, and takes no bundles");
        }
        boolean trusted = entries.stream()
                        .filter(entry -> entry.covers(policy))
                        .anyMatch(entry -> keysIn(entry.place()).stream().anyMatch(bundle::isSignedBy))
                || ownKeys.publicKeysFor(policy).stream().anyMatch(bundle::isSignedBy);
        if (!trusted) {
            throw BundleException.unverified("the signature is by no key that %s trusts for the repository %s"
                    .formatted(BundleSettings.TRUST, policy.repository()));
        }
    }

    /** A place that fails vouches for nothing, and leaves the others to. */
    private List<Key.Public> keysIn(TrustEntry.Place place) {
        try {
            return switch (place) {
                case TrustEntry.InFile(Path path) -> KeyText.read(path);
                case TrustEntry.AtUrl(URI url) -> KeyText.parse(download(url));
            };
        } catch (KeyText.UnusableException unusable) {
            LOG.warnf("A trusted key is missing: %s", LogText.of(place + " " + unusable.getMessage()));
            return List.of();
        }
    }

    private byte[] download(URI url) throws KeyText.UnusableException {
        try {
            // A redirect could hand the choice of key to a host that the operator never named.
            OutboundResponse answer = client.send(OutboundRequest.builder(UrlOrigin.OPERATOR, "GET", url.toString())
                    .followRedirects(false)
                    .timeout(TIMEOUT)
                    .maxResponseBytes(KeyText.MAX_BYTES)
                    .build());
            if (answer.status() != 200) {
                throw new KeyText.UnusableException("answered with status " + answer.status());
            }
            return answer.body();
        } catch (OutboundException failure) {
            throw new KeyText.UnusableException("gave no answer: " + failure.getMessage());
        }
    }
}
