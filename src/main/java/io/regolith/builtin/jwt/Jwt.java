package io.regolith.builtin.jwt;

import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.encoding.JsonText;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Ed25519PrivateKey;
import io.regolith.builtin.keys.Ed25519PublicKey;
import io.regolith.builtin.keys.Key;
import io.regolith.builtin.text.Trims;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * {@code io.jwt.*}. Signing needs no randomness here, so it is pure: a replay gives the same token, and no private key
 * is recorded among a decision's facts.
 */
public final class Jwt {
    private static final RegoValue UNVERIFIED = RegoArray.of(RegoBoolean.FALSE, RegoObject.EMPTY, RegoObject.EMPTY);
    private static final String JWT = "JWT";
    private static final Base64.Encoder SECTION = Base64.getUrlEncoder().withoutPadding();

    private Jwt() {}

    public static List<Builtin> all() {
        return Stream.concat(
                        Stream.of(
                                Builtin.of("io.jwt.decode", 1, Jwt::decode),
                                Builtin.of("io.jwt.decode_verify", 2, Jwt::decodeVerify),
                                Builtin.of("io.jwt.encode_sign", 3, Jwt::encodeSign),
                                Builtin.of("io.jwt.encode_sign_raw", 3, Jwt::encodeSignRaw)),
                        Arrays.stream(Algorithm.values()).map(Jwt::verifier))
                .toList();
    }

    /** Decodes the innermost token. Each is shorter by a quarter than the one around it, so the work is linear. */
    private static RegoValue decode(Call call) {
        Token token = Token.split(call.string(1));
        while (true) {
            RegoObject header = token.header(call.budget());
            RegoValue contentType = header.get("cty");
            if (contentType == null
                    || !Token.assumeString("the header's \"cty\"", contentType).equals(JWT)) {
                RegoObject claims = token.claims(call.budget());
                return RegoArray.of(header, claims, RegoString.of(HexFormat.of().formatHex(token.signature())));
            }
            token = Token.split(Trims.trim(token.payload(), next -> next == '"' || next == '\''));
        }
    }

    /** Every layer of a nested token must be signed by one of the keys. */
    private static RegoValue decodeVerify(Call call) {
        Constraints constraints = Constraints.read(call.object(2), call.budget());
        Token token = Token.split(call.string(1));
        while (true) {
            RegoObject parameters = token.header(call.budget());
            Header header = Header.read(parameters);
            if (!constraints.acceptSignature(token, header, call.budget())) {
                return UNVERIFIED;
            }
            if (!header.wrapsToken()) {
                RegoObject claims = token.claims(call.budget());
                return constraints.acceptClaims(claims, call.evaluation())
                        ? RegoArray.of(RegoBoolean.TRUE, parameters, claims)
                        : UNVERIFIED;
            }
            token = Token.split(token.payload());
        }
    }

    /** These check the signature alone, by the function's algorithm, whatever the header names. */
    private static Builtin verifier(Algorithm algorithm) {
        return Builtin.of(
                "io.jwt.verify_" + algorithm.name().toLowerCase(Locale.ROOT),
                2,
                call -> RegoBoolean.of(
                        algorithm.usesSecret() ? verifyWithSecret(call, algorithm) : verifyWithKeys(call, algorithm)));
    }

    private static boolean verifyWithSecret(Call call, Algorithm algorithm) {
        String text = call.string(1);
        var secret = new Key.Secret(Bytes.wrap(call.bytes(2)));
        Token token = Token.split(text);
        return algorithm.verifies(secret, token.signedBytes(), token.signature());
    }

    private static boolean verifyWithKeys(Call call, Algorithm algorithm) {
        Token token = Token.split(call.string(1));
        KeySet keys = KeySet.read(call.string(2), call.budget());
        byte[] signature = token.signature();
        Header header = Header.read(token.header(call.budget()));
        return keys.anyFor(
                header, call.budget(), key -> SignatureCheck.ANY_FORM.passes(token, signature, algorithm, key));
    }

    private static RegoValue encodeSign(Call call) {
        Budget budget = call.budget();
        return sign(
                JsonText.marshal(call.value(1), budget),
                JsonText.marshal(call.value(2), budget),
                JsonText.marshal(call.value(3), budget),
                budget);
    }

    private static RegoValue encodeSignRaw(Call call) {
        return sign(call.string(1), call.string(2), call.string(3), call.budget());
    }

    /** Signs with the first of the keys. The payload must be JSON unless the header gives it another type. */
    private static RegoValue sign(String header, String payload, String jwks, Budget budget) {
        List<Jwk> keys = Jwk.readAll(jwks, budget);
        if (keys.isEmpty()) {
            throw BuiltinException.failed("the JWK set is empty");
        }
        RegoObject parameters = Token.object("header", header, budget);
        Algorithm algorithm = Algorithm.named(parameters.get("alg") instanceof RegoString name ? name.value() : "")
                .orElseThrow(() ->
                        BuiltinException.failed("the header's \"alg\" must be one of " + List.of(Algorithm.values())));
        if (!(parameters.get("typ") instanceof RegoString type) || type.value().equals(JWT)) {
            Token.json("payload", payload, budget);
        }
        // The sections, their join and its bytes are all in memory at once.
        budget.require((long) header.length() + payload.length(), 4);
        String signed =
                SECTION.encodeToString(Utf8.encode(header)) + "." + SECTION.encodeToString(Utf8.encode(payload));
        Key key = keys.getFirst().key();
        byte[] signature = algorithm.sign(algorithm.usesSecret() ? asSecret(key) : key, Utf8.encode(signed));
        return RegoString.of(signed + "." + SECTION.encodeToString(signature));
    }

    /** Go holds an Ed25519 key as plain bytes, so OPA signs with it as a secret. It never verifies that way. */
    private static Key asSecret(Key key) {
        return switch (key) {
            case Ed25519PrivateKey pair -> new Key.Secret(pair.seedAndPoint());
            case Ed25519PublicKey half -> new Key.Secret(half.point());
            default -> key;
        };
    }
}
