package io.regolith.door.github.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.jwt.Algorithm;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.keys.Pem;
import io.regolith.builtin.keys.PrivateKeys;
import io.regolith.builtin.keys.RsaPrivateKey;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.SettingException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;

/** A GitHub App's private key, with which it proves who it is. */
public final class AppKey {
    /** GitHub refuses a token that was issued in its future, or that lasts for more than ten minutes. */
    private static final Duration CLOCK_DRIFT = Duration.ofMinutes(1);

    private static final Duration LIFETIME = Duration.ofMinutes(8);

    private final Key key;

    private AppKey(Key key) {
        this.key = key;
    }

    /** Reads PKCS #1, as GitHub hands it out, or PKCS #8. In a variable, line breaks are often written as {@code \n}. */
    public static AppKey parse(String pem) {
        IllegalArgumentException unfit =
                new IllegalArgumentException("must hold an RSA private key in PEM, as GitHub generates it");
        try {
            return Pem.blocks(pem.replace("\\n", "\n")).stream()
                    .flatMap(block -> PrivateKeys.read(block).stream())
                    .filter(RsaPrivateKey.class::isInstance)
                    .map(AppKey::new)
                    .findFirst()
                    .orElseThrow(() -> unfit);
        } catch (BuiltinException | EvaluationException _) {
            throw unfit;
        }
    }

    public static AppKey inFile(String path) {
        try {
            return parse(Secret.inFile(Format.PATH.parse(path)).reveal());
        } catch (SettingException _) {
            // Its message would quote the path, which may be the key itself in the wrong variable.
            throw Format.mustBe("the path of a readable file that holds the key");
        }
    }

    /** A JWT for the App with this id or client id. */
    String jwt(String appId, Instant now) {
        RegoObject header =
                RegoObject.builder().put("alg", "RS256").put("typ", "JWT").build();
        RegoObject claims = RegoObject.builder()
                .put("iat", now.minus(CLOCK_DRIFT).getEpochSecond())
                .put("exp", now.plus(LIFETIME).getEpochSecond())
                .put("iss", appId)
                .build();
        String signed = encode(JsonWriter.PLAIN.toBytes(header)) + "." + encode(JsonWriter.PLAIN.toBytes(claims));
        return signed + "." + encode(Algorithm.RS256.sign(key, signed.getBytes(US_ASCII)));
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
