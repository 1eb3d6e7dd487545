package io.regolith.builtin.crypto;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares hashes and AWS signatures with OPA's on generated operands. */
class CryptoPropertyTest {
    @Test
    void hashesAnyBytes() {
        Differential.check(
                60,
                random -> random.nextBoolean()
                        ? "crypto.%s(%s)".formatted(pick(random, "md5", "sha1", "sha256"), bytes(random))
                        : "crypto.hmac.%s(%s, %s)"
                                .formatted(
                                        pick(random, "md5", "sha1", "sha256", "sha512", "equal"),
                                        bytes(random),
                                        bytes(random)));
    }

    @Test
    void signsAwsRequests() {
        Differential.check(
                100,
                random -> "providers.aws.sign_req(%s, %s, %d)"
                        .formatted(request(random), config(random), random.nextLong()));
    }

    private static String bytes(Random random) {
        var bytes = new byte[pick(random, 0, 0, 1, 64, 65, 129)];
        random.nextBytes(bytes);
        return "base64.decode(\"%s\")".formatted(Base64.getEncoder().encodeToString(bytes));
    }

    private static String request(Random random) {
        String url = pick(random, "https://s3.example.test", "http://u:p@Example.test:81", "", "http://[::1]")
                + pick(random, "", "/", "/a b/é", "/a%2fb", "/(a)", "/%zz")
                + pick(random, "", "?", "?b=2&a=1 ", "#f");
        String headers = pick(
                random,
                "{}",
                "{\"X-B\": \" b \", \"x-a\": 1}",
                "{\"Host\": \"h\", \"User-Agent\": \"u\"}",
                "{\"host\": \"h\", \"Authorization\": \"old\", \"É\": \"é\"}");
        String more = pick(
                random,
                "",
                "\"body\": {\"b\": {1}, \"a\": \"<\"}",
                "\"body\": null",
                "\"raw_body\": \"r\", \"body\": 1",
                "\"raw_body\": 1",
                "\"cache\": true",
                "\"other\": 1");
        return "{\"method\": %s, \"url\": %s, \"headers\": %s, %s}"
                .formatted(literal(pick(random, "GET", "post")), literal(url), headers, more);
    }

    private static String config(Random random) {
        String more = pick(
                random,
                "",
                "\"aws_session_token\": \"t\"",
                "\"aws_session_token\": 1",
                "\"disable_payload_signing\": true",
                "\"disable_payload_signing\": false");
        return "{\"aws_service\": %s, \"aws_access_key\": \"id\", \"aws_secret_access_key\": \"k\", \"aws_region\": \"r\", %s}"
                .formatted(literal(pick(random, "s3", "glacier", "sts")), more);
    }
}
