package io.regolith.access;

import com.nimbusds.jwt.JWTClaimsSet;
import io.regolith.catalog.LogText;
import io.regolith.settings.Format;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a bearer JWT must say, and the caller that it then names.
 *
 * @param jwksUrl empty if the issuer's discovery document gives it
 * @param xfsc whether {@code AUTH_ENABLED} asked for them, which needs no issuer and audience
 */
record JwtRules(
        Optional<String> issuer,
        List<String> audiences,
        Optional<URI> jwksUrl,
        String nameClaim,
        String rolesClaim,
        String rolePrefix,
        List<Grant> defaultRoles,
        boolean xfsc) {
    /** A new token must not fail because its issuer's clock is a little ahead. An expiry gets no such grace. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(30);

    private static final int MAX_NAME_LENGTH = 256;

    /** Empty if no JWT is accepted. Throws a {@link SettingException} if the settings are incomplete. */
    static Optional<JwtRules> of(Settings settings) {
        boolean xfsc = settings.get(AccessSettings.XFSC_AUTH);
        var rules = new JwtRules(
                settings.get(AccessSettings.JWT_ISSUER),
                settings.get(AccessSettings.JWT_AUDIENCE),
                settings.get(AccessSettings.JWT_JWKS_URL)
                        .or(() -> xfsc ? settings.get(AccessSettings.XFSC_JWKS_URL) : Optional.empty()),
                settings.get(AccessSettings.JWT_NAME_CLAIM),
                settings.get(AccessSettings.JWT_ROLES_CLAIM),
                settings.get(AccessSettings.JWT_ROLE_PREFIX),
                settings.get(AccessSettings.JWT_DEFAULT_ROLES)
                        .orElse(xfsc ? List.of(new Grant(Role.EVALUATE, null)) : List.of()),
                xfsc);
        if (settings.get(AccessSettings.OIDC_CLIENT_ID).isPresent() && rules.issuer.isEmpty()) {
            throw new SettingException(AccessSettings.OIDC_CLIENT_ID + " needs " + AccessSettings.JWT_ISSUER);
        }
        if (!xfsc && rules.issuer.isEmpty() && rules.audiences.isEmpty() && rules.jwksUrl.isEmpty()) {
            return Optional.empty();
        }
        rules.requireComplete();
        return Optional.of(rules);
    }

    JwtRules forAudience(String audience) {
        return new JwtRules(issuer, List.of(audience), jwksUrl, nameClaim, rolesClaim, rolePrefix, defaultRoles, xfsc);
    }

    boolean checksIssuerAndAudience() {
        return issuer.isPresent() && !audiences.isEmpty();
    }

    /** Checks the claims of a token whose signature is good, and returns when it expires. */
    Instant check(JWTClaimsSet claims, Instant now) {
        if (claims.getExpirationTime() == null) {
            throw CredentialException.invalid("the token has no expiry");
        }
        Instant expiry = claims.getExpirationTime().toInstant();
        if (!now.isBefore(expiry)) {
            throw CredentialException.invalid("the token has expired");
        }
        if (Stream.of(claims.getNotBeforeTime(), claims.getIssueTime())
                .anyMatch(start -> start != null && start.toInstant().isAfter(now.plus(CLOCK_SKEW)))) {
            throw CredentialException.invalid("the token is not valid yet");
        }
        if (issuer.isPresent() && !issuer.get().equals(claims.getIssuer())) {
            throw CredentialException.invalid("the token is from another issuer");
        }
        if (!audiences.isEmpty() && audiences.stream().noneMatch(claims.getAudience()::contains)) {
            throw CredentialException.invalid("the token is for another audience");
        }
        return expiry;
    }

    Caller callerOf(JWTClaimsSet claims) {
        String name = Stream.of(nameClaim, "sub", "client_id", "azp")
                .map(claim -> find(claims.getClaims(), claim))
                .flatMap(value -> value instanceof String text && !text.isBlank() ? Stream.of(text) : Stream.empty())
                .findFirst()
                .orElse("jwt");
        Stream<Grant> claimed = words(find(claims.getClaims(), rolesClaim))
                .filter(word -> word.startsWith(rolePrefix))
                .flatMap(word -> Grant.ifValid(word.substring(rolePrefix.length())).stream());
        return new Caller(
                LogText.of(name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH))),
                Stream.concat(defaultRoles.stream(), claimed).toList());
    }

    private void requireComplete() {
        if (xfsc && jwksUrl.isEmpty() && issuer.isEmpty()) {
            throw new SettingException("AUTH_ENABLED needs AUTH_JWK_URL");
        }
        if (!xfsc && !checksIssuerAndAudience()) {
            throw new SettingException("bearer JWTs need both %s and %s, or tokens for other services would pass"
                    .formatted(AccessSettings.JWT_ISSUER, AccessSettings.JWT_AUDIENCE));
        }
        if (jwksUrl.isEmpty()) {
            try {
                Format.BASE_URL.parse(issuer.orElseThrow());
            } catch (IllegalArgumentException invalid) {
                throw new SettingException("without %s, %s %s"
                        .formatted(AccessSettings.JWT_JWKS_URL, AccessSettings.JWT_ISSUER, invalid.getMessage()));
            }
        }
    }

    /** The whole name is tried before it is read as a path, since some providers name claims by URLs. */
    private static @Nullable Object find(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (claims.containsKey(name) || dot < 0) {
            return claims.get(name);
        }
        return claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                ? find(inner, name.substring(dot + 1))
                : null;
    }

    /** A list of strings, or one string with spaces, as {@code scope} is. */
    private static Stream<String> words(@Nullable Object claim) {
        return switch (claim) {
            case String text -> Stream.of(text.split(" ", -1));
            case List<?> list -> list.stream().filter(String.class::isInstance).map(String.class::cast);
            case null, default -> Stream.empty();
        };
    }
}
