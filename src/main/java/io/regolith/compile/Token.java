package io.regolith.compile;

import java.util.Set;

/**
 * A word, literal or sign of Rego source. This is far from a parser: it is just enough to find keywords without being
 * fooled by strings and comments.
 *
 * @param startsLine whether a line break precedes it
 */
record Token(Type type, String text, int start, boolean startsLine) {
    enum Type {
        WORD,
        STRING,
        TEMPLATE,
        SIGN
    }

    /** Words that are always followed by an operand, and so never end one. */
    private static final Set<String> PREFIX_KEYWORDS =
            Set.of("not", "some", "with", "as", "default", "import", "package", "if", "in", "every");

    private static final Set<String> INFIX_KEYWORDS = Set.of("with", "as", "in", "else", "and", "or");

    int end() {
        return start + text.length();
    }

    boolean is(String expected) {
        return text.equals(expected);
    }

    boolean opens() {
        return is("(") || is("[") || is("{");
    }

    boolean closes() {
        return is(")") || is("]") || is("}");
    }

    boolean endsOperand() {
        return type == Type.SIGN ? closes() : !PREFIX_KEYWORDS.contains(text);
    }

    /** Whether this is a keyword that goes on with what came before it, even on a new line. */
    boolean continuesExpression() {
        return INFIX_KEYWORDS.contains(text);
    }

    /** The first name of a dotted word. */
    String head() {
        int dot = text.indexOf('.');
        return dot < 0 ? text : text.substring(0, dot);
    }
}
