package io.regolith.builtin.template;

import io.regolith.builtin.BuiltinException;

/**
 * A word of a template, or a stretch of its plain text.
 *
 * @param afterSpace whether white space parts it from the previous word of its action
 */
record Token(Type type, String text, boolean afterSpace, int offset) {
    enum Type {
        TEXT,
        /** The braces around an action, and the punctuation within it. */
        SYMBOL,
        /** A keyword or a function. */
        NAME,
        /** With its dot. A dot alone has the same type. */
        FIELD,
        /** With its dollar sign. */
        VARIABLE,
        NUMBER,
        /** With its quotes. */
        QUOTED,
        END
    }

    boolean is(String symbolOrName) {
        return (type == Type.SYMBOL || type == Type.NAME) && text.equals(symbolOrName);
    }

    BuiltinException problem(String description) {
        return problem(offset, description);
    }

    static BuiltinException problem(int offset, String description) {
        return BuiltinException.failed("the template is malformed at offset " + offset + ": " + description);
    }
}
