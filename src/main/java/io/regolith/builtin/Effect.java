package io.regolith.builtin;

/** What a function's result depends on besides its operands. */
public enum Effect {
    /** Nothing, or only what it asks of the {@link Evaluation}, such as the time. */
    PURE,
    /** Nothing, but a helper process works it out. It blocks, yet it is harmless and needs no leave to do I/O. */
    BLOCKS,
    /** Something outside that is quick and harmless to read: randomness, a request header. */
    OBSERVES,
    /** Another process. It may block, and calling it twice may do harm. */
    IO
}
