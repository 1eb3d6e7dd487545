package io.regolith.builtin.keys;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** An object identifier, such as {@code 2.5.4.3}. */
public record Oid(String text) {
    public List<BigInteger> arcs() {
        return Arrays.stream(text.split("\\.")).map(BigInteger::new).toList();
    }

    /** Whether Go's older identifier type, a list of 31-bit numbers, can hold this one. */
    public boolean hasSmallArcs() {
        return arcs().stream().allMatch(arc -> arc.bitLength() < Integer.SIZE);
    }
}
