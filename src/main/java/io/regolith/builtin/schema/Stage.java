package io.regolith.builtin.schema;

/** The order in which OPA checks a value, and so lists its complaints. It reads keywords in a different order. */
enum Stage {
    ANY_OF,
    ONE_OF,
    ALL_OF,
    NOT,
    DEPENDENCIES,
    CONDITION,
    MULTIPLE,
    MAXIMUM,
    MINIMUM,
    ITEMS,
    SIZE,
    UNIQUE,
    CONTAINS,
    REQUIRED,
    OTHER_PROPERTIES,
    PROPERTY_NAMES,
    CHOICES,
    FORMAT,
    TEXT,
    PROPERTIES
}
