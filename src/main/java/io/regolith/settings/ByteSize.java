package io.regolith.settings;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A positive number of bytes, written as {@code 1000}, {@code 64KiB} or {@code 16MiB}. */
public record ByteSize(long bytes) {
    private static final Pattern SYNTAX = Pattern.compile("([1-9]\\d{0,12}) ?(?:([KMG])I?)?B?");
    private static final List<String> UNITS = List.of("bytes", "KiB", "MiB", "GiB");
    private static final int BITS_PER_UNIT = 10;

    /** Units are binary however they are spelled: {@code 16M}, {@code 16MB} and {@code 16Mi} are all 16 MiB. */
    static ByteSize parse(String text) {
        Matcher size = SYNTAX.matcher(text.toUpperCase(Locale.ROOT));
        if (size.matches()) {
            long count = Long.parseLong(size.group(1));
            int shift = size.group(2) == null ? 0 : BITS_PER_UNIT * ("KMG".indexOf(size.group(2)) + 1);
            if (shift < Long.numberOfLeadingZeros(count)) {
                return new ByteSize(count << shift);
            }
        }
        throw Format.mustBe("a size above zero, such as 512KiB or 16MiB");
    }

    /** The format of a size that is held in one array. */
    public static ByteSize parseUpToOneGib(String text) {
        ByteSize size = parse(text);
        if (size.bytes > 1L << 30) {
            throw Format.mustBe("at most 1GiB");
        }
        return size;
    }

    @Override
    public String toString() {
        int unit = Math.min(Long.numberOfTrailingZeros(bytes) / BITS_PER_UNIT, UNITS.size() - 1);
        return (bytes >> (BITS_PER_UNIT * unit)) + " " + UNITS.get(unit);
    }
}
