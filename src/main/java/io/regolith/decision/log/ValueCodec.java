package io.regolith.decision.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.nio.ByteBuffer;

/**
 * A stored format that keeps what JSON loses: sets, keys of any type, and bytes that are not UTF-8. A value is a tag,
 * and for most tags a size followed by that many bytes or values. A size has seven bits to a byte, the lowest first.
 */
final class ValueCodec {
    private static final int NULL = 0;
    private static final int FALSE = 1;
    private static final int TRUE = 2;
    private static final int NUMBER = 3;
    private static final int STRING = 4;
    private static final int ARRAY = 5;
    private static final int SET = 6;
    private static final int OBJECT = 7;

    private static final int SIZE_BITS = 7;
    private static final int MORE = 1 << SIZE_BITS;

    private ValueCodec() {}

    static void write(RegoValue value, ByteBuf out) {
        switch (value) {
            case RegoString string -> writeBytes(STRING, string.bytes(), out);
            case RegoBoolean bool -> out.writeByte(bool.value() ? TRUE : FALSE);
            case RegoNumber number -> writeBytes(NUMBER, number.text().getBytes(UTF_8), out);
            case RegoCollection collection -> writeEntries(collection, out);
            case RegoNull _ -> out.writeByte(NULL);
        }
    }

    /** These bytes are found in the encoding of every value that holds this one, spelled the same way. */
    static byte[] toBytes(RegoValue value) {
        ByteBuf out = Unpooled.buffer();
        write(value, out);
        return ByteBufUtil.getBytes(out);
    }

    static RegoValue read(ByteBuffer in) {
        int tag = in.get();
        return switch (tag) {
            case NULL -> RegoNull.NULL;
            case FALSE -> RegoBoolean.FALSE;
            case TRUE -> RegoBoolean.TRUE;
            case NUMBER -> RegoNumber.parse(new String(readBytes(in), UTF_8));
            case STRING -> RegoString.ofBytes(readBytes(in));
            case ARRAY -> RegoArray.of(readElements(in));
            case SET -> RegoSet.of(readElements(in));
            case OBJECT -> readObject(in);
            default -> throw new IllegalArgumentException("a stored value has the unknown tag " + tag);
        };
    }

    private static void writeEntries(RegoCollection entries, ByteBuf out) {
        int tag =
                switch (entries) {
                    case RegoArray _ -> ARRAY;
                    case RegoSet _ -> SET;
                    case RegoObject _ -> OBJECT;
                };
        writeHead(tag, entries.size(), out);
        for (int position = 0; position < entries.size(); position++) {
            if (tag == OBJECT) {
                write(entries.keyAt(position), out);
            }
            write(entries.valueAt(position), out);
        }
    }

    private static void writeBytes(int tag, byte[] bytes, ByteBuf out) {
        writeHead(tag, bytes.length, out);
        out.writeBytes(bytes);
    }

    private static void writeHead(int tag, int size, ByteBuf out) {
        out.writeByte(tag);
        int rest = size;
        for (; rest >= MORE; rest >>>= SIZE_BITS) {
            out.writeByte(rest | MORE);
        }
        out.writeByte(rest);
    }

    private static RegoObject readObject(ByteBuffer in) {
        RegoObject.Builder object = RegoObject.builder();
        for (int left = readSize(in); left > 0; left--) {
            object.put(read(in), read(in));
        }
        return object.build();
    }

    private static RegoValue[] readElements(ByteBuffer in) {
        var elements = new RegoValue[readSize(in)];
        for (int position = 0; position < elements.length; position++) {
            elements[position] = read(in);
        }
        return elements;
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[readSize(in)];
        in.get(bytes);
        return bytes;
    }

    private static int readSize(ByteBuffer in) {
        int size = 0;
        for (int shift = 0; ; shift += SIZE_BITS) {
            int next = in.get();
            size |= (next & (MORE - 1)) << shift;
            if ((next & MORE) == 0) {
                return size;
            }
        }
    }
}
