package io.regolith.catalog;

import io.regolith.compile.Diagnostic;

/** Some bytes cannot be a revision's live data: they are no JSON object, or they collide with its rules. */
public final class UnfitDataException extends Exception {
    UnfitDataException(String message) {
        super(message);
    }

    /** Leaves out the diagnostic's file, since live data has none. */
    UnfitDataException(Diagnostic fault) {
        this(
                fault.location().row() > 1
                        ? fault.message() + " (line " + fault.location().row() + ")"
                        : fault.message());
    }
}
