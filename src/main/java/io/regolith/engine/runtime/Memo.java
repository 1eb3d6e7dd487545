package io.regolith.engine.runtime;

import io.regolith.builtin.Budget;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/**
 * The values of the rules that one evaluation has computed. A rule's value depends only on the input and the data, so
 * an entry holds for as long as both are the same objects. Each rule has one entry for the evaluation's own pair, and
 * one for the latest pair that a {@code with} made.
 */
final class Memo {
    /** The value is null for an undefined rule. */
    record Entry(
            @Nullable RegoValue input,
            RegoValue data,
            @Nullable RegoValue value,
            long bytes) {}

    private final @Nullable Entry[] entries;
    private final @Nullable RegoValue ownInput;
    private final RegoValue ownData;
    private final Budget budget;

    Memo(int rules, @Nullable RegoValue input, RegoValue data, Budget budget) {
        this.entries = new Entry[2 * (rules + 1)];
        this.ownInput = input;
        this.ownData = data;
        this.budget = budget;
    }

    @Nullable
    Entry find(int rule, @Nullable RegoValue input, RegoValue data) {
        Entry entry = entries[slot(rule, input, data)];
        return entry != null && same(entry.input(), input) && same(entry.data(), data) ? entry : null;
    }

    void store(int rule, Entry entry) {
        int slot = slot(rule, entry.input(), entry.data());
        if (entries[slot] instanceof Entry replaced) {
            budget.release(replaced.bytes());
        }
        budget.retain(entry.bytes());
        entries[slot] = entry;
    }

    private int slot(int rule, @Nullable RegoValue input, RegoValue data) {
        return 2 * rule + (same(input, ownInput) && same(data, ownData) ? 0 : 1);
    }

    /** Comparing the values would cost as much as many rules. */
    private static boolean same(@Nullable Object left, @Nullable Object right) {
        return left == right;
    }
}
