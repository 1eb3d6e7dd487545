package io.regolith.source.pull;

import io.regolith.builtin.jwt.Algorithm;
import io.regolith.extension.ClientGrant;
import io.regolith.opabundle.BundleKey;
import io.regolith.opabundle.Verification;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a bundle from an argument, or from the fields of a source. */
public final class BundleDefinition {
    /** The fields that say more about a bundle. */
    public static final List<String> FIELDS = List.of("token", "oauth2", "tls", "signing");

    private static final Pattern ARCHIVE = Pattern.compile("(?i)\\.(?:tar\\.gz|tgz)(?=$|\\?)");

    private static final String FILE_URL = "file://";
    private static final String KEY_ID = "signing.key";

    /** Less than the minute after which most proxies give up. */
    private static final Duration LONG_POLL = Duration.ofSeconds(30);

    private BundleDefinition() {}

    /** Whether a path or a URL has the ending of a bundle. */
    public static boolean namesArchive(String text) {
        return ARCHIVE.matcher(text).find();
    }

    /** The last segment of a path or of a URL without a query, less the ending of a bundle. */
    public static String nameIn(String path) {
        return ARCHIVE.matcher(path.substring(path.lastIndexOf('/') + 1)).replaceFirst("");
    }

    /** A bundle without credentials or keys. Refuses as a {@link Format} does. */
    public static BundleSpec ofArgument(String text) {
        var server =
                new BundleServer(UrlOrigin.OPERATOR, Map.of(), Optional.empty(), Optional.empty(), ServerTls.DEFAULT);
        BundleLocation location =
                isUrl(text) ? parseUrl(text, server) : new BundleLocation.File(Format.PATH.parse(text));
        return spec(location, Verification.NO_KEYS, true);
    }

    /**
     * Throws a {@link SettingException} that names the bad field.
     *
     * @param name the field with the URL or the path
     */
    public static BundleSpec read(Fields fields, String name, UrlOrigin origin) {
        BundleServer server = server(fields, origin);
        BundleLocation location = fields.get(name, BundleDefinition::isUrl).orElseThrow()
                ? fields.get(name, text -> parseUrl(text, server)).orElseThrow()
                : new BundleLocation.File(fields.path(name).orElseThrow());
        if (location instanceof BundleLocation.File) {
            Stream.of("token", "oauth2", "tls").filter(fields::has).findFirst().ifPresent(unused -> {
                throw fields.invalid(unused, "applies only to an https or http URL");
            });
        }
        Optional<Fields> signing = fields.section("signing");
        return spec(
                location,
                signing.map(BundleDefinition::verification).orElse(Verification.NO_KEYS),
                signing.map(section -> section.flag("allowUnsignedDeltas")).orElse(true));
    }

    private static BundleSpec spec(BundleLocation location, Verification verification, boolean takesDeltas) {
        return new BundleSpec(
                nameIn(location.toString()), location, verification, takesDeltas, Optional.empty(), Optional.empty());
    }

    private static boolean isUrl(String text) {
        return text.contains("://");
    }

    private static BundleLocation parseUrl(String text, BundleServer server) {
        if (text.startsWith(FILE_URL + "/")) {
            return new BundleLocation.File(Format.PATH.parse(text.substring(FILE_URL.length())));
        }
        URI url = Format.URL.parse(text);
        // A bare slash in a password would leave the rest of it in the path, which is shown.
        if (url.getRawPath().contains("@")) {
            throw Format.mustBe("a URL with %2F for a slash in its password, and %40 for an @ in its path");
        }
        return new BundleLocation.Remote(url, server, LONG_POLL);
    }

    private static BundleServer server(Fields fields, UrlOrigin origin) {
        if (fields.has("token") && fields.has("oauth2")) {
            throw fields.invalid("oauth2", "cannot stand beside token; keep one");
        }
        return new BundleServer(
                origin,
                Map.of(),
                fields.secret("token").map(token -> new BundleServer.Bearer(BundleServer.Bearer.DEFAULT_SCHEME, token)),
                fields.section("oauth2").map(oauth2 -> grant(oauth2, origin)),
                fields.section("tls").map(BundleDefinition::tls).orElse(ServerTls.DEFAULT));
    }

    private static ClientGrant grant(Fields fields, UrlOrigin origin) {
        fields.allowOnly("tokenUrl", "clientId", "clientSecret", "scopes");
        return new ClientGrant(
                        fields.get("tokenUrl", Format.URL).orElseThrow(() -> fields.invalid("needs tokenUrl")),
                        origin,
                        fields.get("clientId", Format.TEXT).orElseThrow(() -> fields.invalid("needs clientId")),
                        fields.secret("clientSecret").orElseThrow(() -> fields.invalid("needs clientSecret")),
                        Map.of(),
                        Map.of())
                .withScopes(fields.list("scopes", Format.TEXT));
    }

    private static ServerTls tls(Fields fields) {
        if (fields.allowOnly("ca", "cert", "key").has("cert") != fields.has("key")) {
            throw fields.invalid("needs both cert and key, or neither");
        }
        Optional<ServerTls.ClientCertificate> client = fields.textOrReference("cert")
                .map(chain -> new ServerTls.ClientCertificate(
                        chain, fields.secret("key").orElseThrow()));
        return new ServerTls(true, fields.textOrReference("ca"), false, client).checkedAt(fields);
    }

    private static Verification verification(Fields fields) {
        fields.allowOnly("key", "algorithm", "scope", "excludeFiles", "allowUnsignedDeltas");
        Algorithm algorithm =
                fields.get("algorithm", Format.oneOf(Algorithm.class)).orElse(Algorithm.RS256);
        Secret text = (algorithm.usesSecret() ? fields.secret("key") : fields.textOrReference("key"))
                .orElseThrow(() -> fields.invalid("needs key"));
        BundleKey key = fields.checked("key", text.reveal(), pem -> BundleKey.parse(KEY_ID, algorithm, pem, ""));
        return new Verification(
                Map.of(KEY_ID, key),
                true,
                KEY_ID,
                fields.get("scope", Format.TEXT).orElse(""),
                fields.list("excludeFiles", Verification::parseGlob));
    }
}
