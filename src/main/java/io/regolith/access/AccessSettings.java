package io.regolith.access;

import io.regolith.builtin.net.Cidr;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Setting;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings that say who may call. */
public final class AccessSettings {
    private static final Format<Secret> SECRET = text -> {
        if (!text.matches("[!-~]{16," + Tokens.MAX_SECRET_LENGTH + "}")) {
            throw Format.mustBe("16 to " + Tokens.MAX_SECRET_LENGTH
                    + " ASCII characters without spaces, as from: openssl rand -hex 32");
        }
        return Secret.of(text);
    };

    private static final Format<Cidr> NETWORK = text -> Optional.ofNullable(Cidr.parseNetworkOrAddress(text))
            .orElseThrow(() -> Format.mustBe("a comma list of IP addresses and CIDRs"));

    public static final Setting<Boolean> ALLOW_UNAUTHENTICATED =
            Setting.of("REGOLITH_ALLOW_UNAUTHENTICATED", Format.BOOLEAN, "false");

    public static final Setting<Optional<Secret>> BOOTSTRAP_TOKEN =
            Setting.optional("REGOLITH_BOOTSTRAP_TOKEN", SECRET);

    /** What the commands that take {@code --server} send. */
    public static final Setting<Optional<Secret>> CLIENT_TOKEN = Setting.optional("REGOLITH_TOKEN", Secret::of);

    static final Setting<Optional<String>> JWT_ISSUER = Setting.optional("REGOLITH_JWT_ISSUER", Format.TEXT);
    static final Setting<List<String>> JWT_AUDIENCE =
            Setting.of("REGOLITH_JWT_AUDIENCE", Format.listOf(Format.TEXT), "");
    static final Setting<Optional<URI>> JWT_JWKS_URL = Setting.optional("REGOLITH_JWT_JWKS_URL", Format.URL);
    static final Setting<Duration> JWT_REFRESH_INTERVAL =
            Setting.of("REGOLITH_JWT_REFRESH_INTERVAL", Format.DURATION, "15m").alias("AUTH_REFRESH_INTERVAL");
    static final Setting<String> JWT_NAME_CLAIM = Setting.of("REGOLITH_JWT_NAME_CLAIM", Format.TEXT, "sub");
    static final Setting<String> JWT_ROLES_CLAIM = Setting.of("REGOLITH_JWT_ROLES_CLAIM", Format.TEXT, "roles");
    static final Setting<String> JWT_ROLE_PREFIX = Setting.of("REGOLITH_JWT_ROLE_PREFIX", Format.TEXT, "");
    static final Setting<Optional<List<Grant>>> JWT_DEFAULT_ROLES =
            Setting.optional("REGOLITH_JWT_DEFAULT_ROLES", Format.listOf(Grant.FORMAT));

    static final Setting<Optional<String>> OIDC_CLIENT_ID = Setting.optional("REGOLITH_OIDC_CLIENT_ID", Format.TEXT);
    static final Setting<Optional<Secret>> OIDC_CLIENT_SECRET =
            Setting.optional("REGOLITH_OIDC_CLIENT_SECRET", Secret::of);
    static final Setting<List<String>> OIDC_SCOPES =
            Setting.of("REGOLITH_OIDC_SCOPES", Format.listOf(Format.TEXT), "profile,email");
    static final Setting<Duration> SESSION_LIFETIME = Setting.of("REGOLITH_SESSION_LIFETIME", Format.DURATION, "8h");

    public static final Setting<Optional<Path>> CLIENT_CA = Setting.optional("REGOLITH_TLS_CLIENT_CA", Format.PATH);
    public static final Setting<List<ClientCertificates.Entry>> CLIENT_ROLES =
            Setting.of("REGOLITH_TLS_CLIENT_ROLES", Format.listOf(ClientCertificates.Entry::parse), "");

    static final Setting<Optional<List<Cidr>>> ALLOWED_IPS =
            Setting.optional("REGOLITH_ALLOWED_IPS", Format.listOf(NETWORK));

    // XFSC's values count only while its switch is on, so they are no aliases.
    static final Setting<Boolean> XFSC_AUTH = Setting.of("AUTH_ENABLED", Format.BOOLEAN, "false");
    static final Setting<Optional<URI>> XFSC_JWKS_URL = Setting.optional("AUTH_JWK_URL", Format.URL);
    static final Setting<Boolean> XFSC_IP_FILTER = Setting.of("IP_FILTER_ENABLE", Format.BOOLEAN, "false");
    static final Setting<List<Cidr>> XFSC_ALLOWED_IPS = Setting.of("IP_FILTER_ALLOWED_IPS", Format.listOf(NETWORK), "");

    public static final List<Setting<?>> ALL = List.of(
            ALLOW_UNAUTHENTICATED,
            BOOTSTRAP_TOKEN,
            CLIENT_TOKEN,
            JWT_ISSUER,
            JWT_AUDIENCE,
            JWT_JWKS_URL,
            JWT_REFRESH_INTERVAL,
            JWT_NAME_CLAIM,
            JWT_ROLES_CLAIM,
            JWT_ROLE_PREFIX,
            JWT_DEFAULT_ROLES,
            OIDC_CLIENT_ID,
            OIDC_CLIENT_SECRET,
            OIDC_SCOPES,
            SESSION_LIFETIME,
            CLIENT_CA,
            CLIENT_ROLES,
            ALLOWED_IPS);

    private AccessSettings() {}
}
