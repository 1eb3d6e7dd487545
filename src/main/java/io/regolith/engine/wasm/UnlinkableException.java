package io.regolith.engine.wasm;

/** A module holds something that the pinned OPA is not known to emit, so its meaning would be a guess. */
public final class UnlinkableException extends RuntimeException {
    public UnlinkableException(String message) {
        super(message);
    }
}
