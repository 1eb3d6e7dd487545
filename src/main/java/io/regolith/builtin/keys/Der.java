package io.regolith.builtin.keys;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import java.math.BigInteger;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.util.BigIntegers;

/**
 * One DER element, whose content is read only when asked for. Bouncy Castle's reader is not used because it accepts
 * BER, reads the parts that Go skips, and does not keep the bytes that a signature covers.
 */
public final class Der {
    public static final int BOOLEAN = 0x01;
    public static final int INTEGER = 0x02;
    public static final int BIT_STRING = 0x03;
    public static final int OCTET_STRING = 0x04;
    public static final int NULL = 0x05;
    public static final int OID = 0x06;
    public static final int SEQUENCE = 0x30;
    public static final int SET = 0x31;

    /** Added to a number to give a context-specific tag, such as {@code [0]}. */
    public static final int PRIMITIVE_CONTEXT = 0x80;

    public static final int CONSTRUCTED_CONTEXT = 0xA0;

    /** Bouncy Castle reads no longer identifier. */
    private static final int MAX_OID_BYTES = 4096;

    private final byte[] source;
    private final int start;
    private final int contentStart;
    private final int end;

    Der(byte[] source, int start, int contentStart, int end) {
        this.source = source;
        this.start = start;
        this.contentStart = contentStart;
        this.end = end;
    }

    /** The element that these bytes begin with. */
    public static Der first(byte[] bytes) {
        return DerReader.of(bytes).next();
    }

    /** The element that these bytes hold, with nothing after it. */
    public static Der only(byte[] bytes) {
        DerReader reader = DerReader.of(bytes);
        Der element = reader.next();
        reader.requireEnd();
        return element;
    }

    public static BuiltinException malformed(String problem) {
        return BuiltinException.failed("malformed DER: " + problem);
    }

    public int tag() {
        return Byte.toUnsignedInt(source[start]);
    }

    public Der expect(int tag) {
        if (tag() != tag) {
            throw malformed("expected tag 0x%02x at byte %d but found 0x%02x".formatted(tag, start, tag()));
        }
        return this;
    }

    /** The whole element, with its tag and length. */
    public Bytes encoded() {
        return Bytes.wrap(Arrays.copyOfRange(source, start, end));
    }

    public byte[] content() {
        return Arrays.copyOfRange(source, contentStart, end);
    }

    /** The elements inside this one, whatever its tag. */
    public DerReader children() {
        return new DerReader(source, contentStart, end);
    }

    public DerReader sequence() {
        return expect(SEQUENCE).children();
    }

    public boolean isNull() {
        return tag() == NULL && contentStart == end;
    }

    public boolean bool() {
        byte[] content = expect(BOOLEAN).content();
        if (content.length != 1 || (content[0] != 0 && content[0] != -1)) {
            throw malformed("the boolean at byte " + start + " is neither 0x00 nor 0xff");
        }
        return content[0] != 0;
    }

    public BigInteger integer() {
        return Key.requireBounded(expect(INTEGER).contentAsInteger());
    }

    public long longValue() {
        return expect(INTEGER).contentAsLong();
    }

    /** The value of an integer under any tag. */
    public long contentAsLong() {
        BigInteger value = contentAsInteger();
        if (value.bitLength() >= Long.SIZE) {
            throw malformed("the integer at byte " + start + " is too large");
        }
        return value.longValue();
    }

    private BigInteger contentAsInteger() {
        int length = end - contentStart;
        if (length > 0) {
            var value = new BigInteger(source, contentStart, length);
            if (value.bitLength() / Byte.SIZE + 1 == length) {
                return value;
            }
        }
        throw malformed("the integer at byte " + start + " is empty or padded");
    }

    public byte[] octets() {
        return expect(OCTET_STRING).content();
    }

    public BitString bits() {
        byte[] content = expect(BIT_STRING).content();
        int padding = content.length == 0 ? Byte.SIZE : Byte.toUnsignedInt(content[0]);
        if (padding >= Byte.SIZE
                || (content.length == 1 && padding > 0)
                || (content[content.length - 1] & ((1 << padding) - 1)) != 0) {
            throw malformed("the bit string at byte " + start + " is wrongly padded");
        }
        return new BitString(Bytes.wrap(Arrays.copyOfRange(content, 1, content.length)), padding);
    }

    public Oid oid() {
        Oid oid = oidOfAnySize();
        if (!oid.hasSmallArcs()) {
            throw malformed("the object identifier at byte " + start + " has an arc above 31 bits");
        }
        return oid;
    }

    public Oid oidOfAnySize() {
        byte[] content = expect(OID).content();
        if (content.length > MAX_OID_BYTES) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "an object identifier is longer than the limit of " + MAX_OID_BYTES + " bytes");
        }
        try {
            return new Oid(ASN1ObjectIdentifier.fromContents(content).getId());
        } catch (IllegalArgumentException _) {
            throw malformed("the object identifier at byte " + start + " is wrongly encoded");
        }
    }

    /** Bits that fill their bytes from the left, and how many bits of the last byte are spare. */
    public record BitString(Bytes bytes, int padding) {
        public int bitLength() {
            return bytes.length() * Byte.SIZE - padding;
        }

        /** The bits with the spare ones moved to the front, which is how Go takes keys and signatures. */
        public byte[] rightAligned() {
            if (padding == 0) {
                return bytes.toArray();
            }
            return BigIntegers.asUnsignedByteArray(
                    bytes.length(), new BigInteger(1, bytes.toArray()).shiftRight(padding));
        }
    }
}
