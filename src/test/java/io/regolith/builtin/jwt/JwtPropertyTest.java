package io.regolith.builtin.jwt;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares {@code io.jwt.*} with OPA on generated tokens, keys and constraints. */
class JwtPropertyTest {
    @Test
    void decodesAndVerifies() {
        Differential.check(120, random -> {
            var tokens = new RandomTokens(random);
            String token = literal(tokens.token());
            return switch (random.nextInt(8)) {
                case 0 -> "io.jwt.decode(%s)".formatted(token);
                case 1, 2, 3 -> verification(random, tokens, token);
                default -> "io.jwt.decode_verify(%s, %s)".formatted(token, constraints(random, tokens));
            };
        });
    }

    /** OPA's PSS and ECDSA signatures are random, so those tokens are compared by what verifying them gives. */
    @Test
    void signs() {
        Differential.check(30, random -> {
            var tokens = new RandomTokens(random);
            String key = tokens.jwk(random.nextInt(10) > 0);
            String token = random.nextBoolean()
                    ? "io.jwt.encode_sign(%s, {\"b\": {2, 1}, \"a\": \"<\"}, %s)".formatted(tokens.header(), key)
                    : "io.jwt.encode_sign_raw(%s, %s, %s)"
                            .formatted(literal(tokens.header()), literal(tokens.claims()), literal(key));
            return tokens.algorithm().matches("[PE]S.*")
                    ? "io.jwt.decode_verify(%s, {\"cert\": %s})".formatted(token, literal(key))
                    : token;
        });
    }

    private static String verification(Random random, RandomTokens tokens, String token) {
        String algorithm =
                random.nextInt(10) == 0 ? pick(random, Algorithm.values()).name() : tokens.algorithm();
        String key = tokens.usesSecret() ? RandomTokens.SECRET : tokens.trusted();
        return "io.jwt.verify_%s(%s, %s)".formatted(algorithm.toLowerCase(Locale.ROOT), token, literal(key));
    }

    private static String constraints(Random random, RandomTokens tokens) {
        String key = tokens.usesSecret() && random.nextBoolean()
                ? "\"secret\": " + literal(RandomTokens.SECRET)
                : "\"cert\": " + literal(tokens.trusted());
        String time = pick(random, "1699999999999999000", "1699999999999999999", "1.7e18", "1700000000500000000", "0");
        String more = pick(
                random,
                "",
                "",
                "\"iss\": \"me\"",
                "\"aud\": \"us\"",
                "\"alg\": \"RS256\"",
                "\"alg\": " + literal(tokens.algorithm()));
        return "{%s, \"time\": %s, %s}".formatted(key, time, more);
    }
}
