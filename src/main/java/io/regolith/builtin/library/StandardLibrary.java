package io.regolith.builtin.library;

import io.regolith.builtin.Registry;

/** Every function that OPA has. */
public final class StandardLibrary {
    private StandardLibrary() {}

    /** The functions that need nothing from their host. */
    public static Registry registry() {
        Registry registry = Registry.EMPTY;
        // Numbers and collections

        // Text

        // Time, identifiers and units

        // Cryptography and networks

        // Documents

        return registry;
    }
}
