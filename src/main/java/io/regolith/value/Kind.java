package io.regolith.value;

import java.util.Locale;

/** The seven types of Rego, in the order in which values of different types sort. */
public enum Kind {
    NULL,
    BOOLEAN,
    NUMBER,
    STRING,
    ARRAY,
    OBJECT,
    SET;

    private final String typeName = name().toLowerCase(Locale.ROOT);

    /** The name that {@code type_name} and error messages use. */
    public String typeName() {
        return typeName;
    }
}
