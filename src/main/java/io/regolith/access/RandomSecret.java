package io.regolith.access;

import java.security.SecureRandom;
import java.util.Base64;

/** Secrets of 256 bits, in letters that a URL and a cookie can hold. */
final class RandomSecret {
    private static final int BYTES = 32;

    private RandomSecret() {}

    static String next() {
        byte[] random = new byte[BYTES];
        new SecureRandom().nextBytes(random);
        return encode(random);
    }

    /** Text that only the holder of a secret can give, and that does not give the secret away. */
    static String hashOf(String secret) {
        return encode(TokenTable.digestOf(secret).array());
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
