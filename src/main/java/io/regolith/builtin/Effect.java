package io.regolith.builtin;

/** What a function's result depends on besides its operands. */
public enum Effect {
    /** Nothing, or only what it asks of the {@link Evaluation}, such as the time. */
    PURE,
    /** Something outside that is quick and harmless to read: randomness, a request header. */
    OBSERVES,
    /** Another process. It may block, and calling it twice may do harm. */
    IO
}
