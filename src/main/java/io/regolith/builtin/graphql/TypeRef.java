package io.regolith.builtin.graphql;

import org.jspecify.annotations.Nullable;

/**
 * A use of a type, such as {@code [Int!]}.
 *
 * @param name the named type at its core
 * @param element what it is a list of, if it is one
 */
record TypeRef(String name, @Nullable TypeRef element, boolean nonNull) {
    static TypeRef of(Node type) {
        String name = type.text(Member.NAMED_TYPE);
        TypeRef element = name.isEmpty() ? of(type.required(Member.ELEMENT)) : null;
        return new TypeRef(element == null ? name : element.name, element, type.flag(Member.NON_NULL));
    }

    TypeRef nullable() {
        return new TypeRef(name, element, false);
    }

    /** Whether every value of this type is also one of the other. */
    boolean fits(TypeRef other) {
        return name.equals(other.name) && wrappersFit(other);
    }

    /** As {@link #fits}, whatever the named types are. */
    boolean wrappersFit(TypeRef other) {
        if (other.nonNull && !nonNull) {
            return false;
        }
        return element == null ? other.element == null : other.element != null && element.wrappersFit(other.element);
    }
}
