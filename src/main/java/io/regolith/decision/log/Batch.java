package io.regolith.decision.log;

/** Masked {@link Rows} that are stored together or not at all. They stay together in the spill, and on every retry. */
final class Batch {
    private final int decisions;
    private final byte[] rows;

    Batch(int decisions, byte[] rows) {
        this.decisions = decisions;
        this.rows = rows;
    }

    int decisions() {
        return decisions;
    }

    byte[] rows() {
        return rows;
    }
}
