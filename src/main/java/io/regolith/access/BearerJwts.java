package io.regolith.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.jwk.AsymmetricJWK;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.Settings;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Turns a JWT from the operator's identity provider into a caller. */
public final class BearerJwts implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(BearerJwts.class);

    private static final int MAX_PENDING = 1000;

    /** About 16,000 tokens of the usual size. */
    private static final long MAX_CACHED_CHARACTERS = 16 << 20;

    private final JwtRules rules;
    private final SigningKeys keys;
    private final Thread refresher;
    private final Semaphore pending = new Semaphore(MAX_PENDING);
    private final Cache<String, Verified> verified = Caffeine.newBuilder()
            .maximumWeight(MAX_CACHED_CHARACTERS)
            .<String, Verified>weigher((token, _) -> token.length())
            .build();

    private BearerJwts(JwtRules rules, OutboundClient client, Duration refreshInterval) {
        this.rules = rules;
        this.keys = new SigningKeys(client, rules);
        this.refresher = Thread.ofVirtual().name("jwt-keys").unstarted(() -> keys.follow(refreshInterval));
    }

    record Verified(Caller caller, long expiresAtMillis, JWKSet by) {}

    private record Signed(JWTClaimsSet claims, JWKSet by) {}

    /** Empty if the settings accept no JWT. */
    public static Optional<BearerJwts> of(Settings settings, OutboundClient client) {
        return JwtRules.of(settings)
                .map(rules -> new BearerJwts(rules, client, settings.get(AccessSettings.JWT_REFRESH_INTERVAL)));
    }

    /** Begins to fetch the keys, in the background. */
    public void start() {
        if (!rules.checksIssuerAndAudience()) {
            LOG.warnf(
                    "Any JWT that the provider's keys have signed gets the roles %s, whoever it is for; set %s and %s",
                    rules.defaultRoles(), AccessSettings.JWT_ISSUER, AccessSettings.JWT_AUDIENCE);
        }
        refresher.start();
    }

    /** XFSC takes the scheme {@code Bearer} only in this spelling. */
    public boolean followsXfsc() {
        return rules.xfsc();
    }

    /** The caller of a token that was verified before, has not expired and whose keys still hold. Never blocks. */
    @SuppressWarnings("ReferenceEquality") // The set is replaced only when it changes.
    public @Nullable Caller known(String token) {
        Verified found = verified.getIfPresent(token);
        return found != null && found.by() == keys.current() && System.currentTimeMillis() < found.expiresAtMillis()
                ? found.caller()
                : null;
    }

    /** Verifies on another thread, and fails with a {@link CredentialException}. */
    public CompletableFuture<Caller> verify(String token) {
        if (!pending.tryAcquire()) {
            return CompletableFuture.failedFuture(
                    CredentialException.uncheckable("too many new tokens are being checked; try again"));
        }
        return CompletableFuture.supplyAsync(() -> check(token).caller(), Thread::startVirtualThread)
                .whenComplete((_, _) -> pending.release());
    }

    @Override
    public void close() {
        refresher.interrupt();
    }

    JwtRules rules() {
        return rules;
    }

    /** Blocks, and throws a {@link CredentialException}. */
    Verified check(String token) {
        Signed signed = requireSignature(token);
        Instant expiry = rules.check(signed.claims(), Instant.now());
        var good = new Verified(rules.callerOf(signed.claims()), expiry.toEpochMilli(), signed.by());
        verified.put(token, good);
        return good;
    }

    /** As {@link #check}, but of the signature alone. */
    JWTClaimsSet signedClaims(String token) {
        return requireSignature(token).claims();
    }

    private Signed requireSignature(String token) {
        SignedJWT jwt;
        JWTClaimsSet claims;
        try {
            jwt = SignedJWT.parse(token);
            claims = jwt.getJWTClaimsSet();
        } catch (ParseException | RuntimeException _) {
            throw CredentialException.invalid("the token is neither an API token in use nor a signed JWT");
        }
        JWKSet set = setFor(jwt.getHeader());
        if (candidates(set, jwt.getHeader()).stream().noneMatch(key -> isSignedBy(jwt, key))) {
            throw CredentialException.invalid("the token is not signed by one of the provider's keys");
        }
        return new Signed(claims, set);
    }

    private JWKSet setFor(JWSHeader header) {
        // With HMAC, anyone could sign by taking a public key for the secret.
        if (!JWSAlgorithm.Family.RSA.contains(header.getAlgorithm())
                && !JWSAlgorithm.Family.EC.contains(header.getAlgorithm())) {
            throw CredentialException.invalid("the token must be signed with RSA or ECDSA");
        }
        if (rules.xfsc() && header.getKeyID() == null) {
            throw CredentialException.invalid("the token names no key");
        }
        JWKSet set = keys.current();
        if (set == null || candidates(set, header).isEmpty()) {
            keys.demandNewerThan(set);
            set = keys.current();
        }
        if (set == null) {
            throw CredentialException.uncheckable("the identity provider's keys cannot be fetched; try again later");
        }
        return set;
    }

    private static List<JWK> candidates(JWKSet set, JWSHeader header) {
        return new JWKSelector(JWKMatcher.forJWSHeader(header)).select(set);
    }

    private static boolean isSignedBy(SignedJWT jwt, JWK key) {
        try {
            return jwt.verify(new DefaultJWSVerifierFactory()
                    .createJWSVerifier(jwt.getHeader(), ((AsymmetricJWK) key).toPublicKey()));
        } catch (JOSEException _) {
            return false;
        }
    }
}
