package io.regolith.builtin.pattern;

import io.regolith.builtin.Budget;
import io.regolith.value.Unicode;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Which characters {@code (?i)} takes as the same. */
final class CaseFolding {
    private static final int LAST_CASED = 0x1E943;

    /** Turkish İ and ı change case to the ASCII letters, but fold to nothing. */
    private static final String UNFOLDED = "İı";

    /** For each character that has other cases: all of them, itself included. */
    private static final NavigableMap<Integer, CharSet> VARIANTS = variants();

    private CaseFolding() {}

    static CharSet withOtherCases(CharSet set, Budget budget) {
        CharSet.Builder folded = new CharSet.Builder().add(set);
        for (int range = 0; range < set.rangeCount(); range++) {
            for (CharSet variants :
                    VARIANTS.subMap(set.first(range), set.last(range) + 1).values()) {
                budget.step();
                folded.add(variants);
            }
        }
        return folded.build();
    }

    private static NavigableMap<Integer, CharSet> variants() {
        Map<Integer, CharSet> byLowerCase = new HashMap<>();
        for (int codePoint = 0; codePoint <= LAST_CASED; codePoint++) {
            int lower = Unicode.toLower(Unicode.toUpper(codePoint));
            if (lower != codePoint && UNFOLDED.indexOf(codePoint) < 0) {
                byLowerCase.merge(lower, CharSet.of(lower).union(CharSet.of(codePoint)), CharSet::union);
            }
        }
        NavigableMap<Integer, CharSet> variants = new TreeMap<>();
        for (CharSet same : byLowerCase.values()) {
            for (int range = 0; range < same.rangeCount(); range++) {
                IntStream.rangeClosed(same.first(range), same.last(range))
                        .forEach(member -> variants.put(member, same));
            }
        }
        return variants;
    }
}
