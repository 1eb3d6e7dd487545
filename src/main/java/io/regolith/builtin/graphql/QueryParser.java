package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.ALIAS;
import static io.regolith.builtin.graphql.Member.ARGUMENTS;
import static io.regolith.builtin.graphql.Member.COMMENT;
import static io.regolith.builtin.graphql.Member.DEFAULT_VALUE;
import static io.regolith.builtin.graphql.Member.DESCRIPTION;
import static io.regolith.builtin.graphql.Member.DIRECTIVES;
import static io.regolith.builtin.graphql.Member.FRAGMENTS;
import static io.regolith.builtin.graphql.Member.FRAGMENT_VARIABLES;
import static io.regolith.builtin.graphql.Member.NAME;
import static io.regolith.builtin.graphql.Member.OPERATION;
import static io.regolith.builtin.graphql.Member.OPERATIONS;
import static io.regolith.builtin.graphql.Member.SELECTIONS;
import static io.regolith.builtin.graphql.Member.TYPE;
import static io.regolith.builtin.graphql.Member.TYPE_CONDITION;
import static io.regolith.builtin.graphql.Member.VARIABLE;
import static io.regolith.builtin.graphql.Member.VARIABLES;

import io.regolith.builtin.Budget;
import io.regolith.builtin.graphql.Syntax.Variables;
import java.util.ArrayList;
import java.util.List;

/** Parses a document of operations and fragments. */
final class QueryParser {
    private final Syntax syntax;

    private QueryParser(Syntax syntax) {
        this.syntax = syntax;
    }

    static Node parse(String source, Budget budget) {
        return new QueryParser(new Syntax(source, budget)).document();
    }

    private Node document() {
        List<Node> operations = new ArrayList<>();
        List<Node> fragments = new ArrayList<>();
        Node document = syntax.start(Shape.QUERY_DOCUMENT);
        while (!syntax.atEnd()) {
            if (syntax.at("{")) {
                operations.add(
                        syntax.start(Shape.OPERATION).set(OPERATION, "query").set(SELECTIONS, selections()));
                continue;
            }
            Preamble preamble = preamble();
            if (syntax.at("fragment")) {
                fragments.add(fragment(start(Shape.FRAGMENT, preamble)));
            } else if (syntax.atName()) {
                operations.add(operation(start(Shape.OPERATION, preamble)));
            } else {
                throw syntax.expected("an operation or a fragment");
            }
        }
        return document.set(OPERATIONS, operations).set(FRAGMENTS, fragments);
    }

    /** A description, and the comments on both sides of it. */
    private record Preamble(String description, List<Node> comments) {}

    private Preamble preamble() {
        List<Node> comments = new ArrayList<>(syntax.atString() ? syntax.comments() : List.of());
        String description = syntax.description();
        comments.addAll(syntax.comments());
        return new Preamble(description, comments);
    }

    private Node start(Shape shape, Preamble preamble) {
        return syntax.start(shape)
                .set(DESCRIPTION, preamble.description())
                .set(COMMENT, syntax.group(preamble.comments()));
    }

    private Node operation(Node operation) {
        return operation
                .set(OPERATION, syntax.operationType())
                .set(NAME, syntax.atName() ? syntax.name() : "")
                .set(VARIABLES, variables())
                .set(DIRECTIVES, directives())
                .set(SELECTIONS, selections());
    }

    private Node fragment(Node fragment) {
        syntax.expect("fragment");
        if (syntax.at("on")) {
            throw syntax.expected("the fragment's name");
        }
        fragment.set(NAME, syntax.name()).set(FRAGMENT_VARIABLES, variables());
        syntax.expect("on");
        return fragment.set(TYPE_CONDITION, syntax.name())
                .set(DIRECTIVES, directives())
                .set(SELECTIONS, selections());
    }

    private List<Node> variables() {
        return syntax.bracketed("(", this::variable, ")");
    }

    private Node variable() {
        Node variable = start(Shape.VARIABLE_DEFINITION, preamble());
        syntax.expect("$");
        variable.set(VARIABLE, syntax.name());
        syntax.expect(":");
        return variable.set(TYPE, syntax.type())
                .set(DEFAULT_VALUE, syntax.defaultValue())
                .set(DIRECTIVES, directives());
    }

    private List<Node> selections() {
        if (!syntax.at("{")) {
            throw syntax.expected("{");
        }
        return syntax.bracketed("{", this::selection, "}");
    }

    private Node selection() {
        Node comments = syntax.commentGroup();
        return (syntax.skip("...") ? fragmentUse() : field()).set(COMMENT, comments);
    }

    private Node field() {
        Node field = syntax.start(Shape.FIELD).set(ALIAS, syntax.name());
        return field.set(NAME, syntax.skip(":") ? syntax.name() : field.text(ALIAS))
                .set(ARGUMENTS, syntax.arguments(Variables.ALLOWED))
                .set(DIRECTIVES, directives())
                .set(SELECTIONS, syntax.at("{") ? selections() : List.of());
    }

    private Node fragmentUse() {
        if (syntax.atName() && !syntax.at("on")) {
            return syntax.start(Shape.FRAGMENT_SPREAD).set(NAME, syntax.name()).set(DIRECTIVES, directives());
        }
        Node inline = syntax.start(Shape.INLINE_FRAGMENT);
        if (syntax.spells("on")) {
            syntax.take();
            inline.set(TYPE_CONDITION, syntax.name());
        }
        return inline.set(DIRECTIVES, directives()).set(SELECTIONS, selections());
    }

    private List<Node> directives() {
        return syntax.directives(Variables.ALLOWED);
    }
}
