package io.regolith.builtin.jwt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.Hash;
import io.regolith.builtin.keys.Key;
import io.regolith.value.Utf8;

/**
 * The two ways in which OPA checks a token's signature. A client sends one token with many requests, so a signature
 * that was good is remembered. That holds for ever, because it depends on nothing but the token and the key.
 */
enum SignatureCheck {
    STANDARD_FORM,
    ANY_FORM;

    /** It holds hashes of tokens, so it is small and gives no token away. */
    private static final Cache<Passed, Boolean> PASSED =
            Caffeine.newBuilder().executor(Runnable::run).maximumSize(10_000).build();

    private record Passed(SignatureCheck check, Algorithm algorithm, long keySerial, Bytes tokenHash) {}

    boolean passes(Token token, byte[] signature, Algorithm algorithm, TrustedKey trusted) {
        // An HMAC costs no more than the look-up would.
        if (algorithm.usesSecret()) {
            return verify(token, signature, algorithm, trusted.key());
        }
        var question = new Passed(
                this, algorithm, trusted.serial(), Bytes.wrap(Hash.SHA256.digest(Utf8.encode(token.text()))));
        if (PASSED.getIfPresent(question) != null) {
            return true;
        }
        boolean passed = verify(token, signature, algorithm, trusted.key());
        if (passed) {
            PASSED.put(question, true);
        }
        return passed;
    }

    private boolean verify(Token token, byte[] signature, Algorithm algorithm, Key key) {
        return switch (this) {
            case STANDARD_FORM -> algorithm.verifies(key, token.signedBytes(), signature);
            case ANY_FORM -> algorithm.verifiesAnyForm(key, token.signedBytes(), signature);
        };
    }
}
