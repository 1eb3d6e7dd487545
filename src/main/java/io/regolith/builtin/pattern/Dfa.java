package io.regolith.builtin.pattern;

/**
 * Tells whether a pattern occurs in a subject with one table lookup for each character, some tens of times faster than
 * RE2/J. It is immutable, and exists only for a pattern whose whole table is small.
 */
final class Dfa {
    static final int MATCHED = -1;
    static final int FAILED = -2;

    private final Alphabet alphabet;

    /**
     * A row for each state, the first being the start. It has a column for each letter, and a last one for the end of
     * the subject. A cell holds the offset of the next row, or a verdict.
     */
    private final int[] table;

    Dfa(Alphabet alphabet, int[] table) {
        this.alphabet = alphabet;
        this.table = table;
    }

    boolean occursIn(String subject) {
        int row = 0;
        for (int i = 0; i < subject.length(); ) {
            int codePoint = subject.codePointAt(i);
            row = table[row + alphabet.letterOf(codePoint)];
            if (row < 0) {
                return row == MATCHED;
            }
            i += Character.charCount(codePoint);
        }
        return table[row + alphabet.size()] == MATCHED;
    }

    int weight() {
        return table.length * Integer.BYTES + alphabet.weight();
    }
}
