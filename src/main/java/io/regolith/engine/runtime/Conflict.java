package io.regolith.engine.runtime;

import io.regolith.compile.Location;

/** A rule gave two answers to one question, which ends the evaluation. */
public final class Conflict extends RuntimeException {
    static final String RULE = "a complete rule produced more than one value";
    static final String FUNCTION = "a function produced more than one value for the same arguments";
    static final String KEYS = "an object was given more than one value for a key";

    private final transient Location location;

    Conflict(String message, Location location) {
        super(message, null, false, false);
        this.location = location;
    }

    public Location location() {
        return location;
    }
}
