package io.regolith.door.jitsudo;

import java.security.SecureRandom;
import java.time.Instant;

/** The ids of policies: {@code pol_} and a ULID, which is 48 bits of time and 80 random ones in Crockford's base 32. */
final class Ids {
    private static final String DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    private static final int TIME_DIGITS = 10;
    private static final int RANDOM_DIGITS = 16;
    private static final int BITS_PER_DIGIT = 5;

    private Ids() {}

    static String next(Instant now) {
        var id = new StringBuilder("pol_");
        for (int digit = TIME_DIGITS - 1; digit >= 0; digit--) {
            id.append(DIGITS.charAt((int) ((now.toEpochMilli() >> (digit * BITS_PER_DIGIT)) % DIGITS.length())));
        }
        new SecureRandom().ints(RANDOM_DIGITS, 0, DIGITS.length()).forEach(digit -> id.append(DIGITS.charAt(digit)));
        return id.toString();
    }
}
