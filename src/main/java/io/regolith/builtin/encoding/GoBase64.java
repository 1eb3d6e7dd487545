package io.regolith.builtin.encoding;

import io.regolith.builtin.BuiltinException;
import java.util.Base64;
import java.util.Optional;

/**
 * Go's base64 decoders. Unlike the JDK's, they skip line breaks, and padding is either required or forbidden. Like
 * them, they ignore the unused bits of the last character.
 */
public enum GoBase64 {
    STANDARD,
    STANDARD_UNPADDED,
    URL,
    URL_UNPADDED;

    private static final int GROUP = 4;

    /** Fails the call, with a {@link BuiltinException}, if the text is not in this encoding. */
    public byte[] decode(String text) {
        return tryDecode(text).orElseThrow(() -> BuiltinException.failed("the text is not valid base64"));
    }

    public Optional<byte[]> tryDecode(String text) {
        String joined = text.replace("\n", "").replace("\r", "");
        boolean padded = this == STANDARD || this == URL;
        if (padded ? joined.length() % GROUP != 0 : joined.endsWith("=")) {
            return Optional.empty();
        }
        try {
            Base64.Decoder decoder = this == URL || this == URL_UNPADDED ? Base64.getUrlDecoder() : Base64.getDecoder();
            return Optional.of(decoder.decode(joined));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    /**
     * What {@code base64url.decode} and the parts of a JWT accept: the URL alphabet, padded or not.
     *
     * @throws BuiltinException if the text is anything else
     */
    public static byte[] decodeUrl(String text) {
        // OPA counts line breaks too when it works out how much padding is missing.
        int missing = text.endsWith("=") ? 0 : Math.floorMod(-text.length(), GROUP);
        return URL.decode(text + "=".repeat(missing));
    }
}
