package io.regolith.access;

import java.util.Locale;

/** A kind of thing that a caller may do. */
public enum Role {
    /** Ask for decisions. */
    EVALUATE,
    /** See policies, their data and sources, and that decisions were made. */
    READ,
    /** See what decisions were asked and what they answered. */
    INPUTS,
    /** Change what is served. */
    WRITE,
    /** Configure the service. */
    ADMIN;

    boolean includes(Role other) {
        return other == this
                || switch (this) {
                    case EVALUATE, READ -> false;
                    case INPUTS -> other == READ;
                    case WRITE -> other == READ || other == EVALUATE;
                    case ADMIN -> true;
                };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
