package io.regolith.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.builtin.keys.Hash;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How a Git host proves that a delivery is its own. The source chooses the provider, never the request: some hosts
 * imitate the others' headers. In every method, {@code headers} gives the empty string for one that is absent.
 *
 * @param isSigningToken whether the secret is GitLab's signing token, which rules out its plain one
 */
public record Webhook(Provider provider, Secret secret, boolean isSigningToken) {
    private static final String SIGNING_TOKEN_PREFIX = "whsec_";
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

    /** The Git hosts. */
    public enum Provider {
        GITHUB,
        GITLAB,
        GITEA,
        FORGEJO
    }

    static Webhook read(Fields fields) {
        Provider provider = fields.allowOnly("provider", "secret", "signingToken")
                .get("provider", Format.oneOf(Provider.class))
                .orElseThrow(() -> fields.invalid("needs provider"));
        Optional<Secret> secret = fields.secret("secret");
        Optional<Secret> signingToken = fields.secret("signingToken");
        if (signingToken.isEmpty()) {
            return new Webhook(provider, secret.orElseThrow(() -> fields.invalid("needs secret")), false);
        }
        if (provider != Provider.GITLAB) {
            throw fields.invalid("signingToken", "applies only to gitlab");
        }
        var _ = fields.checked("signingToken", signingToken.get().reveal(), Webhook::signingKey);
        return new Webhook(provider, signingToken.get(), true);
    }

    public boolean isAuthentic(UnaryOperator<String> headers, byte[] body, Instant now) {
        return switch (provider) {
            case GITHUB -> matches("sha256=" + hexSignature(body), headers.apply("X-Hub-Signature-256"));
            case GITEA, FORGEJO -> matches(hexSignature(body), giteaHeader(headers, "Signature"));
            case GITLAB ->
                isSigningToken
                        ? hasStandardSignature(headers, body, now)
                        : matches(secret.reveal(), headers.apply("X-Gitlab-Token"));
        };
    }

    public boolean announcesPush(UnaryOperator<String> headers) {
        String event =
                switch (provider) {
                    case GITHUB -> headers.apply("X-GitHub-Event");
                    case GITEA, FORGEJO -> giteaHeader(headers, "Event");
                    case GITLAB -> headers.apply("X-Gitlab-Event");
                };
        return List.of("push", "push hook", "tag push hook").contains(event.toLowerCase(Locale.ROOT));
    }

    /** Forgejo sends each header under its own name and under that of Gitea, from which it descends. */
    private String giteaHeader(UnaryOperator<String> headers, String suffix) {
        String own = provider == Provider.FORGEJO ? headers.apply("X-Forgejo-" + suffix) : "";
        return own.isEmpty() ? headers.apply("X-Gitea-" + suffix) : own;
    }

    private String hexSignature(byte[] body) {
        return HexFormat.of().formatHex(Hash.SHA256.hmac(secret.reveal().getBytes(UTF_8), body));
    }

    /** Standard Webhooks, in which a header can hold several signatures while a key is being replaced. */
    private boolean hasStandardSignature(UnaryOperator<String> headers, byte[] body, Instant now) {
        String timestamp = headers.apply("webhook-timestamp");
        if (!timestamp.matches("\\d{1,12}")
                || Math.abs(Long.parseLong(timestamp) - now.getEpochSecond()) > CLOCK_TOLERANCE.toSeconds()) {
            return false;
        }
        byte[] prefix = (headers.apply("webhook-id") + "." + timestamp + ".").getBytes(UTF_8);
        byte[] signed = ByteBuffer.allocate(prefix.length + body.length)
                .put(prefix)
                .put(body)
                .array();
        String expected =
                "v1," + Base64.getEncoder().encodeToString(Hash.SHA256.hmac(signingKey(secret.reveal()), signed));
        return Stream.of(headers.apply("webhook-signature").split(" ")).anyMatch(given -> matches(expected, given));
    }

    private static byte[] signingKey(String token) {
        if (!token.matches(SIGNING_TOKEN_PREFIX + "[A-Za-z0-9+/]{2,}+={0,2}")) {
            throw Format.mustBe(SIGNING_TOKEN_PREFIX + " and then Base64, as GitLab shows it");
        }
        return Base64.getDecoder().decode(token.substring(SIGNING_TOKEN_PREFIX.length()));
    }

    /** The time that this takes depends only on the length of what was given. */
    private static boolean matches(String expected, String given) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
    }
}
