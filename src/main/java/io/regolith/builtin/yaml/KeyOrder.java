package io.regolith.builtin.yaml;

import java.util.Arrays;

/** The order in which OPA writes keys: runs of digits compare as numbers, so {@code a2} comes before {@code a10}. */
final class KeyOrder {
    private KeyOrder() {}

    /** Compares two keys, given as code points. */
    static int compare(int[] left, int[] right) {
        int fork = Arrays.mismatch(left, right);
        if (fork < 0 || fork == left.length || fork == right.length) {
            return left.length - right.length;
        }
        boolean leftLetter = Character.isLetter(left[fork]);
        boolean rightLetter = Character.isLetter(right[fork]);
        if (leftLetter != rightLetter) {
            boolean lettersFirst = fork > 0 && Character.isDigit(left[fork - 1]);
            return leftLetter == lettersFirst ? -1 : 1;
        }
        int order = leftLetter ? 0 : compareDigits(left, right, fork);
        return order != 0 ? order : left[fork] - right[fork];
    }

    private static int compareDigits(int[] left, int[] right, int fork) {
        int leftEnd = endOfDigits(left, fork);
        int rightEnd = endOfDigits(right, fork);
        // In the middle of a number, a zero counts: 105 is more than 19.
        int lead = (left[fork] == '0' || right[fork] == '0') && followsSignificantDigit(left, fork) ? 1 : 0;
        int order = Long.compare(number(lead, left, fork, leftEnd), number(lead, right, fork, rightEnd));
        return order != 0 ? order : leftEnd - rightEnd;
    }

    private static boolean followsSignificantDigit(int[] key, int position) {
        int before = position - 1;
        while (before >= 0 && key[before] == '0') {
            before--;
        }
        return before >= 0 && Character.isDigit(key[before]);
    }

    private static int endOfDigits(int[] key, int from) {
        int end = from;
        while (end < key.length && Character.isDigit(key[end])) {
            end++;
        }
        return end;
    }

    /** Overflows as it does in OPA. */
    private static long number(long lead, int[] key, int from, int end) {
        long number = lead;
        for (int i = from; i < end; i++) {
            number = 10 * number + key[i] - '0';
        }
        return number;
    }
}
