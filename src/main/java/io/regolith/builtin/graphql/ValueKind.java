package io.regolith.builtin.graphql;

/** The kinds of literal, each with the number that stands for it in a syntax tree. */
enum ValueKind {
    VARIABLE(0),
    INT(1),
    FLOAT(2),
    STRING(3),
    BLOCK_STRING(4),
    BOOLEAN(5),
    NULL(6),
    ENUM(7),
    LIST(8),
    OBJECT(9);

    private final int number;

    ValueKind(int number) {
        this.number = number;
    }

    int number() {
        return number;
    }
}
