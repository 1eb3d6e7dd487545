package io.regolith.builtin.keys;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads the DER elements that follow one another in a document, a sequence or a set. */
public final class DerReader {
    /** The certificates of the largest shared hosts list about a thousand names. */
    private static final int MAX_ELEMENTS = 10_000;

    private static final int HIGH_TAG_NUMBER = 0x1F;
    private static final int LONG_LENGTH = 0x80;

    private final byte[] source;
    private final int end;
    private int position;

    DerReader(byte[] source, int start, int end) {
        this.source = source;
        this.position = start;
        this.end = end;
    }

    public static DerReader of(byte[] bytes) {
        return new DerReader(bytes, 0, bytes.length);
    }

    public boolean hasNext() {
        return position < end;
    }

    public Der next() {
        int start = position;
        if ((nextByte() & HIGH_TAG_NUMBER) == HIGH_TAG_NUMBER) {
            throw Der.malformed("the tag at byte " + start + " takes more than one byte");
        }
        long length = nextLength();
        if (length > end - position) {
            throw Der.malformed("the element at byte " + start + " is cut short");
        }
        int contentStart = position;
        position += (int) length;
        return new Der(source, start, contentStart, position);
    }

    /** The next element if it has this tag; otherwise nothing is read. */
    public Optional<Der> nextIf(int tag) {
        return hasNext() && Byte.toUnsignedInt(source[position]) == tag ? Optional.of(next()) : Optional.empty();
    }

    public List<Der> remaining() {
        return remaining(Function.identity());
    }

    public <T> List<T> remaining(Function<Der, T> read) {
        List<T> elements = new ArrayList<>();
        while (hasNext()) {
            if (elements.size() == MAX_ELEMENTS) {
                throw new EvaluationException(
                        ErrorCode.LIMIT, "a DER list is longer than the limit of " + MAX_ELEMENTS + " elements");
            }
            elements.add(read.apply(next()));
        }
        return elements;
    }

    public void requireEnd() {
        if (hasNext()) {
            throw Der.malformed("unexpected data at byte " + position);
        }
    }

    private long nextLength() {
        int start = position;
        int first = nextByte();
        if (first < LONG_LENGTH) {
            return first;
        }
        int size = first - LONG_LENGTH;
        long length = 0;
        for (int i = 0; i < Math.min(size, Integer.BYTES); i++) {
            length = length << Byte.SIZE | nextByte();
        }
        if (length < LONG_LENGTH || size > Integer.BYTES || length >> ((size - 1) * Byte.SIZE) == 0) {
            throw Der.malformed("the length at byte " + start + " is not in its shortest form");
        }
        return length;
    }

    private int nextByte() {
        if (!hasNext()) {
            throw Der.malformed("an element is missing or cut short at byte " + position);
        }
        return Byte.toUnsignedInt(source[position++]);
    }
}
