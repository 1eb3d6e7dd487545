package io.regolith.builtin.text;

import io.regolith.builtin.Budget;
import io.regolith.value.RegoString;

/** Builds a string that may outgrow the operands it comes from, within the evaluation's memory and deadline. */
public final class TextBuilder {
    /** The buffer grows by doubling, and the finished string is a copy of it. */
    private static final int BYTES_PER_CHAR = 3;

    private static final int CHARS_PER_STEP = 16;

    private final StringBuilder out = new StringBuilder(64);
    private final Budget budget;

    public TextBuilder(Budget budget) {
        this.budget = budget;
    }

    public TextBuilder append(char character) {
        reserve(1);
        out.append(character);
        return this;
    }

    public TextBuilder append(String text) {
        reserve(text.length());
        out.append(text);
        return this;
    }

    public TextBuilder append(String text, int start, int end) {
        reserve(end - start);
        out.append(text, start, end);
        return this;
    }

    public TextBuilder appendCodePoint(int codePoint) {
        reserve(2);
        out.appendCodePoint(codePoint);
        return this;
    }

    /** Appends nothing if the count is not positive. */
    public TextBuilder repeat(char character, int count) {
        if (count > 0) {
            reserve(count);
            out.repeat(character, count);
        }
        return this;
    }

    public String build() {
        return ByteText.rejoined(out.toString());
    }

    public RegoString toValue() {
        return RegoString.of(build());
    }

    private void reserve(int more) {
        budget.steps(1 + more / CHARS_PER_STEP);
        budget.require(((long) out.length() + more) * BYTES_PER_CHAR);
    }
}
