package io.regolith.builtin.graphql;

import java.util.Arrays;

/** The kinds of named type. A constant's name is how a syntax tree spells it, and also its directive location. */
enum TypeKind {
    SCALAR("scalar"),
    OBJECT("type"),
    INTERFACE("interface"),
    UNION("union"),
    ENUM("enum"),
    INPUT_OBJECT("input");

    private final String keyword;

    TypeKind(String keyword) {
        this.keyword = keyword;
    }

    static TypeKind of(Node definition) {
        return Arrays.stream(values())
                .filter(kind -> kind.name().equals(definition.text(Member.KIND)))
                .findFirst()
                .orElseThrow(() -> Node.unusable("does not give a known kind for the type " + definition.name()));
    }

    String keyword() {
        return keyword;
    }

    boolean isLeaf() {
        return this == SCALAR || this == ENUM;
    }

    boolean isInput() {
        return isLeaf() || this == INPUT_OBJECT;
    }

    boolean isComposite() {
        return !isInput();
    }
}
