package io.regolith.outbound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regolith.value.Utf8;

/** Request lines and headers are UTF-8 to their users, and one character a byte to the transport. */
final class Wire {
    private Wire() {}

    static String encode(String text) {
        return new String(Utf8.encode(text), ISO_8859_1);
    }

    static String decode(String bytes) {
        return Utf8.decode(bytes.getBytes(ISO_8859_1));
    }
}
