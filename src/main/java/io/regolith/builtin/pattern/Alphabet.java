package io.regolith.builtin.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Divides all code points into letters, such that none of a pattern's classes tells two of one letter apart. */
final class Alphabet {
    private static final int ASCII = 0x80;

    /** The ascending starts of the stretches within which no class changes, and the letter of each. */
    private final int[] starts;

    private final int[] letters;
    private final int[] asciiLetters = new int[ASCII];
    private final int[] examples;

    Alphabet(List<CharSet> classes) {
        IntStream.Builder bounds = IntStream.builder().add(0);
        for (CharSet set : classes) {
            for (int range = 0; range < set.rangeCount(); range++) {
                bounds.add(set.first(range)).add(set.last(range) + 1);
            }
        }
        starts = bounds.build().sorted().distinct().toArray();
        letters = new int[starts.length];
        Map<BitSet, Integer> byMembership = new HashMap<>();
        IntStream.Builder firstStarts = IntStream.builder();
        for (int stretch = 0; stretch < starts.length; stretch++) {
            int start = starts[stretch];
            letters[stretch] = byMembership.computeIfAbsent(membership(start, classes), _ -> {
                firstStarts.add(start);
                return byMembership.size();
            });
        }
        examples = firstStarts.build().toArray();
        Arrays.setAll(asciiLetters, this::search);
    }

    int size() {
        return examples.length;
    }

    int letterOf(int codePoint) {
        return codePoint < ASCII ? asciiLetters[codePoint] : search(codePoint);
    }

    /** A code point of this letter. */
    int example(int letter) {
        return examples[letter];
    }

    int weight() {
        return (ASCII + 3 * starts.length) * Integer.BYTES;
    }

    private int search(int codePoint) {
        int found = Arrays.binarySearch(starts, codePoint);
        return letters[found >= 0 ? found : ~found - 1];
    }

    private static BitSet membership(int codePoint, List<CharSet> classes) {
        var membership = new BitSet();
        for (int index = 0; index < classes.size(); index++) {
            membership.set(index, classes.get(index).contains(codePoint));
        }
        return membership;
    }
}
