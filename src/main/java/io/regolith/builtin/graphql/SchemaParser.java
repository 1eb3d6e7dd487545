package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.AFTER_DESCRIPTION;
import static io.regolith.builtin.graphql.Member.ARGUMENT_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.BEFORE_DESCRIPTION;
import static io.regolith.builtin.graphql.Member.COMMENT;
import static io.regolith.builtin.graphql.Member.DEFAULT_VALUE;
import static io.regolith.builtin.graphql.Member.DESCRIPTION;
import static io.regolith.builtin.graphql.Member.DIRECTIVES;
import static io.regolith.builtin.graphql.Member.DIRECTIVE_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.DIRECTIVE_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.END_COMMENT;
import static io.regolith.builtin.graphql.Member.ENUM_VALUES;
import static io.regolith.builtin.graphql.Member.FIELDS;
import static io.regolith.builtin.graphql.Member.INTERFACES;
import static io.regolith.builtin.graphql.Member.KIND;
import static io.regolith.builtin.graphql.Member.LOCATIONS;
import static io.regolith.builtin.graphql.Member.NAME;
import static io.regolith.builtin.graphql.Member.OPERATION;
import static io.regolith.builtin.graphql.Member.REPEATABLE;
import static io.regolith.builtin.graphql.Member.ROOTS;
import static io.regolith.builtin.graphql.Member.ROOT_TYPE;
import static io.regolith.builtin.graphql.Member.SCHEMAS;
import static io.regolith.builtin.graphql.Member.SCHEMA_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.TYPE;
import static io.regolith.builtin.graphql.Member.TYPE_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.TYPE_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.UNION_MEMBERS;

import io.regolith.builtin.Budget;
import io.regolith.builtin.graphql.Syntax.Variables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses a document in the schema definition language. */
final class SchemaParser {
    private final Syntax syntax;
    private final Map<Member, List<Node>> definitions = new EnumMap<>(Member.class);

    private SchemaParser(Syntax syntax) {
        this.syntax = syntax;
    }

    static Node parse(String source, Budget budget) {
        return new SchemaParser(new Syntax(source, budget)).document();
    }

    private Node document() {
        Node document = syntax.start(Shape.SCHEMA_DOCUMENT);
        while (!syntax.atEnd()) {
            Preamble preamble = preamble();
            if (preamble.description().isEmpty() && syntax.skip("extend")) {
                extension(new Preamble(null, "", preamble.after()));
            } else if (syntax.skip("schema")) {
                add(SCHEMAS, schema(preamble));
            } else if (syntax.skip("directive")) {
                add(DIRECTIVE_DEFINITIONS, directive(preamble));
            } else {
                add(TYPE_DEFINITIONS, type(preamble, Variables.FORBIDDEN));
            }
        }
        definitions.forEach(document::set);
        return document.set(COMMENT, syntax.commentGroup());
    }

    private void add(Member member, Node definition) {
        definitions.computeIfAbsent(member, _ -> new ArrayList<>()).add(definition);
    }

    /** A description, and the comments on either side of it. */
    private record Preamble(
            @Nullable Node before,
            String description,
            @Nullable Node after) {}

    private Preamble preamble() {
        return new Preamble(
                syntax.atString() ? syntax.commentGroup() : null, syntax.description(), syntax.commentGroup());
    }

    private Node start(Shape shape, Preamble preamble) {
        return syntax.start(shape)
                .set(BEFORE_DESCRIPTION, preamble.before())
                .set(DESCRIPTION, preamble.description())
                .set(AFTER_DESCRIPTION, preamble.after());
    }

    private void extension(Preamble preamble) {
        Node extension;
        if (syntax.skip("schema")) {
            extension = schema(preamble);
            add(SCHEMA_EXTENSIONS, extension);
        } else if (syntax.skip("directive")) {
            extension = directiveName(preamble).set(DIRECTIVES, directives());
            add(DIRECTIVE_EXTENSIONS, extension);
        } else {
            // OPA lets variables through in this one place.
            extension = type(preamble, syntax.at("input") ? Variables.ALLOWED : Variables.FORBIDDEN);
            add(TYPE_EXTENSIONS, extension);
        }
        if (!extension.hasLists()) {
            throw extension.invalid("an extension adds nothing");
        }
    }

    private Node schema(Preamble preamble) {
        return withBody(start(Shape.SCHEMA_DEFINITION, preamble).set(DIRECTIVES, directives()), ROOTS, this::root);
    }

    private Node root() {
        Node root = syntax.start(Shape.ROOT).set(COMMENT, syntax.commentGroup()).set(OPERATION, syntax.operationType());
        syntax.expect(":");
        return root.set(ROOT_TYPE, syntax.name());
    }

    private Node directive(Preamble preamble) {
        Node directive = directiveName(preamble)
                .set(ARGUMENT_DEFINITIONS, arguments())
                .set(DIRECTIVES, directives())
                .set(REPEATABLE, syntax.skip("repeatable"));
        syntax.expect("on");
        List<String> locations = syntax.names("|");
        if (!Prelude.DIRECTIVE_LOCATIONS.containsAll(locations)) {
            throw directive.invalid("@" + directive.name() + " has an unknown location");
        }
        return directive.set(LOCATIONS, locations);
    }

    private Node directiveName(Preamble preamble) {
        syntax.expect("@");
        return start(Shape.DIRECTIVE_DEFINITION, preamble).set(NAME, syntax.name());
    }

    private Node type(Preamble preamble, Variables variables) {
        TypeKind kind = typeKind();
        Node type =
                start(Shape.TYPE_DEFINITION, preamble).set(KIND, kind.name()).set(NAME, syntax.name());
        if ((kind == TypeKind.OBJECT || kind == TypeKind.INTERFACE) && syntax.spells("implements")) {
            syntax.take();
            type.set(INTERFACES, syntax.names("&"));
        }
        type.set(DIRECTIVES, syntax.directives(variables));
        return switch (kind) {
            case SCALAR -> type;
            case OBJECT, INTERFACE -> withBody(type, FIELDS, this::field);
            case INPUT_OBJECT -> withBody(type, FIELDS, () -> input(Shape.FIELD_DEFINITION));
            case ENUM ->
                withBody(
                        type,
                        ENUM_VALUES,
                        () -> named(Shape.ENUM_VALUE_DEFINITION).set(DIRECTIVES, directives()));
            case UNION -> syntax.skip("=") ? type.set(UNION_MEMBERS, syntax.names("|")) : type;
        };
    }

    private TypeKind typeKind() {
        for (TypeKind kind : TypeKind.values()) {
            if (syntax.skip(kind.keyword())) {
                return kind;
            }
        }
        throw syntax.expected("a definition");
    }

    private Node withBody(Node definition, Member member, Supplier<Node> item) {
        if (syntax.skip("{")) {
            definition.set(member, syntax.itemsBefore("}", item)).set(END_COMMENT, syntax.commentGroup());
            syntax.take();
        }
        return definition;
    }

    private Node field() {
        Node field = named(Shape.FIELD_DEFINITION).set(ARGUMENT_DEFINITIONS, arguments());
        syntax.expect(":");
        return field.set(TYPE, syntax.type()).set(DIRECTIVES, directives());
    }

    private List<Node> arguments() {
        return syntax.bracketed("(", () -> input(Shape.ARGUMENT_DEFINITION), ")");
    }

    private Node input(Shape shape) {
        Node input = named(shape);
        syntax.expect(":");
        return input.set(TYPE, syntax.type())
                .set(DEFAULT_VALUE, syntax.defaultValue())
                .set(DIRECTIVES, directives());
    }

    /** Inside a definition, OPA drops the comments before an empty description. */
    private Node named(Shape shape) {
        Preamble preamble = preamble();
        Node node = start(shape, preamble).set(NAME, syntax.name());
        return preamble.description().isEmpty() ? node.set(BEFORE_DESCRIPTION, null) : node;
    }

    private List<Node> directives() {
        return syntax.directives(Variables.FORBIDDEN);
    }
}
