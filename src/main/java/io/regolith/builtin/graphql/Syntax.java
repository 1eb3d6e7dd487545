package io.regolith.builtin.graphql;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.graphql.Lexer.Kind;
import io.regolith.builtin.graphql.Lexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tokens of a document, and the grammar that queries and schemas share: types, values and directives. */
final class Syntax {
    /** Whether a value may mention variables. */
    enum Variables {
        ALLOWED,
        FORBIDDEN
    }

    /** In the tree, a list is an array of objects. */
    private static final int LEVELS_PER_LIST = 2;

    private final Lexer lexer;
    private final Budget budget;
    private List<Node> comments = List.of();
    private Token token = new Token(Kind.END, "", 1);
    private long nodes;
    private int depth;

    Syntax(String source, Budget budget) {
        this.lexer = new Lexer(source);
        this.budget = budget;
        take();
    }

    /** A node that starts at the current token. */
    Node start(Shape shape) {
        budget.require(++nodes, Node.BYTES);
        return new Node(shape, token.line());
    }

    /** The comments just before the current token. */
    List<Node> comments() {
        return comments;
    }

    @Nullable
    Node commentGroup() {
        return group(comments);
    }

    @Nullable
    Node group(List<Node> someComments) {
        return someComments.isEmpty() ? null : start(Shape.COMMENT_GROUP).set(Member.COMMENTS, someComments);
    }

    /** Passes the current token, and returns its text. */
    String take() {
        budget.step();
        String text = token.text();
        comments = new ArrayList<>();
        for (token = lexer.next(); token.kind() == Kind.COMMENT; token = lexer.next()) {
            comments.add(start(Shape.COMMENT).set(Member.COMMENT_TEXT, token.text()));
        }
        return text;
    }

    boolean atEnd() {
        return token.kind() == Kind.END;
    }

    boolean atName() {
        return token.kind() == Kind.NAME;
    }

    boolean atString() {
        return token.kind() == Kind.STRING || token.kind() == Kind.BLOCK_STRING;
    }

    /** Whether this punctuation or keyword stands here. */
    boolean at(String text) {
        return !atString() && spells(text);
    }

    /** In a few places OPA also takes a string for the keyword that it spells. */
    boolean spells(String text) {
        return token.text().equals(text);
    }

    boolean skip(String text) {
        boolean found = at(text);
        if (found) {
            take();
        }
        return found;
    }

    void expect(String text) {
        if (!skip(text)) {
            throw expected(text);
        }
    }

    String name() {
        if (!atName()) {
            throw expected("a name");
        }
        return take();
    }

    /** One name or more. The separator may also come first. */
    List<String> names(String separator) {
        skip(separator);
        List<String> names = new ArrayList<>();
        do {
            budget.require(++nodes, Node.BYTES);
            names.add(name());
        } while (skip(separator));
        return names;
    }

    String description() {
        return atString() ? take() : "";
    }

    String operationType() {
        if (!spells("query") && !spells("mutation") && !spells("subscription")) {
            throw expected("query, mutation or subscription");
        }
        return take();
    }

    BuiltinException expected(String what) {
        String found = atEnd() ? "the end" : atString() ? "a string" : token.text();
        return BuiltinException.failed("expected %s but found %s on line %d".formatted(what, found, token.line()));
    }

    /** One item or more between brackets, or nothing if the opening bracket is absent. */
    List<Node> bracketed(String open, Supplier<Node> item, String close) {
        if (!skip(open)) {
            return List.of();
        }
        List<Node> items = itemsBefore(close, item);
        take();
        return items;
    }

    /** One item or more, leaving the closing bracket as the current token. */
    List<Node> itemsBefore(String close, Supplier<Node> item) {
        depth += LEVELS_PER_LIST;
        budget.requireDepth(depth);
        List<Node> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (!at(close));
        depth -= LEVELS_PER_LIST;
        return items;
    }

    Node type() {
        Node type = start(Shape.TYPE);
        if (skip("[")) {
            budget.requireDepth(++depth);
            type.set(Member.ELEMENT, type());
            depth--;
            expect("]");
        } else {
            type.set(Member.NAMED_TYPE, name());
        }
        return type.set(Member.NON_NULL, skip("!"));
    }

    @Nullable
    Node defaultValue() {
        return skip("=") ? value(Variables.FORBIDDEN) : null;
    }

    List<Node> directives(Variables variables) {
        List<Node> directives = new ArrayList<>();
        while (skip("@")) {
            directives.add(start(Shape.DIRECTIVE).set(Member.NAME, name()).set(Member.ARGUMENTS, arguments(variables)));
        }
        return directives;
    }

    List<Node> arguments(Variables variables) {
        return bracketed("(", () -> argument(variables), ")");
    }

    private Node argument(Variables variables) {
        Node argument =
                start(Shape.ARGUMENT).set(Member.COMMENT, commentGroup()).set(Member.NAME, name());
        expect(":");
        return argument.set(Member.VALUE, value(variables));
    }

    private Node value(Variables variables) {
        Node value = start(Shape.VALUE);
        if (at("[")) {
            return collection(
                    value, ValueKind.LIST, () -> start(Shape.ARGUMENT).set(Member.VALUE, value(variables)), "]");
        } else if (at("{")) {
            return collection(value, ValueKind.OBJECT, () -> argument(variables), "}");
        } else if (variables == Variables.ALLOWED && skip("$")) {
            return value.set(Member.VALUE_KIND, ValueKind.VARIABLE).set(Member.RAW, name());
        }
        return value.set(Member.VALUE_KIND, scalarKind()).set(Member.RAW, take());
    }

    private Node collection(Node value, ValueKind kind, Supplier<Node> child, String close) {
        value.set(Member.VALUE_KIND, kind).set(Member.COMMENT, commentGroup());
        take();
        value.set(Member.CHILDREN, at(close) ? List.of() : itemsBefore(close, child));
        take();
        return value;
    }

    private ValueKind scalarKind() {
        return switch (token.kind()) {
            case INT -> ValueKind.INT;
            case FLOAT -> ValueKind.FLOAT;
            case STRING -> ValueKind.STRING;
            case BLOCK_STRING -> ValueKind.BLOCK_STRING;
            case NAME -> at("true") || at("false") ? ValueKind.BOOLEAN : at("null") ? ValueKind.NULL : ValueKind.ENUM;
            case PUNCTUATION, COMMENT, END -> throw expected("a value");
        };
    }
}
