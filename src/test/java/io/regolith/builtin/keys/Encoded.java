package io.regolith.builtin.keys;

import static io.regolith.testing.Differential.pick;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Random;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.util.BigIntegers;

/** Writes DER and PEM, including forms that a library would refuse to write. */
public final class Encoded {
    public static final byte[] NOTHING = {};

    private Encoded() {}

    public static byte[] element(int tag, byte[]... parts) {
        var content = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(content::writeBytes);
        byte[] length = BigIntegers.asUnsignedByteArray(BigInteger.valueOf(content.size()));
        var out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.size() >= 0x80) {
            out.write(0x80 + length.length);
        }
        out.writeBytes(length);
        out.writeBytes(content.toByteArray());
        return out.toByteArray();
    }

    public static byte[] sequence(byte[]... parts) {
        return element(Der.SEQUENCE, parts);
    }

    public static byte[] text(int tag, String text) {
        return element(tag, text.getBytes(StandardCharsets.UTF_8));
    }

    public static byte[] integer(long value) {
        return integer(BigInteger.valueOf(value));
    }

    public static byte[] integer(BigInteger value) {
        return element(Der.INTEGER, value.toByteArray());
    }

    public static byte[] bits(byte[] bytes) {
        return element(Der.BIT_STRING, new byte[1], bytes);
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    public static byte[] oid(String text) {
        try {
            return new ASN1ObjectIdentifier(text).getEncoded();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    public static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    public static String pem(String type, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(type, body, type);
    }

    /** One time in three, a copy with one bit or byte changed. */
    public static byte[] oftenDamaged(Random random, byte[] der) {
        byte[] copy = der.clone();
        if (random.nextInt(3) == 0 && copy.length > 0) {
            copy[random.nextInt(copy.length)] ^=
                    (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
        }
        return copy;
    }

    /** Mostly the PEM text itself, and otherwise the text as people mangle it. */
    public static String asSaved(Random random, String pem) {
        return switch (random.nextInt(24)) {
            case 0, 1 -> base64(pem.getBytes(StandardCharsets.UTF_8));
            case 2 -> pem.replace("\n", pick(random, "\r\n", " \t\n", "\n\n", "\n  ", "\r", " ", " \r\n", "\r \n"));
            case 3 -> pem.strip();
            case 4 -> pick(random, "\n", " ", "Subject: me\n", "-----BEGIN X-----\n", "-----END X-----\n") + pem;
            case 5 -> pem + pick(random, "\n", "the end", "-----BEGIN X-----\n-----END X-----\n");
            case 6 -> pem.replaceFirst("-\n", pick(random, "-\nComment: mine\n", "-\nA: b\n\n", "\n", "--\n", "-\n*"));
            case 7 -> pem.replace("-----\n-----", "----------");
            default -> pem;
        };
    }
}
