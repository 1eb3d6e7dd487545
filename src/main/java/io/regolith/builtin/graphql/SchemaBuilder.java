package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.ARGUMENT_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.DIRECTIVES;
import static io.regolith.builtin.graphql.Member.DIRECTIVE_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.DIRECTIVE_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.ENUM_VALUES;
import static io.regolith.builtin.graphql.Member.FIELDS;
import static io.regolith.builtin.graphql.Member.INTERFACES;
import static io.regolith.builtin.graphql.Member.KIND;
import static io.regolith.builtin.graphql.Member.LOCATIONS;
import static io.regolith.builtin.graphql.Member.NAME;
import static io.regolith.builtin.graphql.Member.OPERATION;
import static io.regolith.builtin.graphql.Member.ROOTS;
import static io.regolith.builtin.graphql.Member.ROOT_TYPE;
import static io.regolith.builtin.graphql.Member.SCHEMAS;
import static io.regolith.builtin.graphql.Member.SCHEMA_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.TYPE_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.TYPE_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.UNION_MEMBERS;
import static java.util.stream.Collectors.groupingBy;

import io.regolith.builtin.Budget;
import io.regolith.builtin.graphql.Schema.Directive;
import io.regolith.builtin.graphql.Schema.NamedType;
import io.regolith.builtin.graphql.Schema.Slots;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a valid schema of a document: adds the prelude, applies extensions and finds the roots. */
final class SchemaBuilder {
    private static final Map<String, String> DEFAULT_ROOTS =
            Map.of("query", "Query", "mutation", "Mutation", "subscription", "Subscription");

    private SchemaBuilder() {}

    static Schema build(Node document, Budget budget) {
        Node prelude = Prelude.document(budget);
        Node whole = prelude.extendedBy(List.of(document));
        Map<String, NamedType> types = types(whole);
        var schema = new Schema(types, directives(whole, prelude), roots(whole, types));
        new SchemaValidator(schema, budget).validate(whole);
        return schema;
    }

    private static Map<String, NamedType> types(Node document) {
        Map<String, Node> definitions = document.byName(TYPE_DEFINITIONS);
        for (Node extension : document.nodes(TYPE_EXTENSIONS)) {
            // An extension of nothing defines the type.
            Node base = definitions.computeIfAbsent(
                    extension.name(),
                    name -> new Node(Shape.TYPE_DEFINITION, 0).set(NAME, name).set(KIND, extension.text(KIND)));
            if (TypeKind.of(base) != TypeKind.of(extension)) {
                throw extension.invalid(base.name() + " is extended as another kind of type");
            }
        }
        extend(definitions, document.nodes(TYPE_EXTENSIONS));

        Map<String, Set<String>> implementations = new HashMap<>();
        definitions.forEach((name, definition) -> definition
                .texts(INTERFACES)
                .forEach(implemented -> implementations
                        .computeIfAbsent(implemented, _ -> new HashSet<>())
                        .add(name)));
        Map<String, NamedType> types = new LinkedHashMap<>();
        definitions.forEach((name, definition) ->
                types.put(name, type(definition, implementations.getOrDefault(name, Set.of()))));
        return types;
    }

    private static NamedType type(Node definition, Set<String> implementations) {
        TypeKind kind = TypeKind.of(definition);
        Set<String> possibleTypes =
                switch (kind) {
                    case INTERFACE -> implementations;
                    case UNION -> new HashSet<>(definition.texts(UNION_MEMBERS));
                    case OBJECT, INPUT_OBJECT, SCALAR, ENUM -> Set.of(definition.name());
                };
        boolean oneOf =
                definition.nodes(DIRECTIVES).stream().anyMatch(use -> use.name().equals("oneOf"));
        return new NamedType(
                definition,
                kind,
                Slots.of(definition, FIELDS),
                definition.byName(ENUM_VALUES).keySet(),
                possibleTypes,
                oneOf);
    }

    private static Map<String, Directive> directives(Node document, Node prelude) {
        Set<String> replaceable = prelude.byName(DIRECTIVE_DEFINITIONS).keySet();
        Map<String, Node> definitions = new LinkedHashMap<>();
        for (Node definition : document.nodes(DIRECTIVE_DEFINITIONS)) {
            if (definitions.put(definition.name(), definition) != null && !replaceable.contains(definition.name())) {
                throw definition.invalid("@" + definition.name() + " is defined twice");
            }
        }
        extend(definitions, document.nodes(DIRECTIVE_EXTENSIONS));
        Map<String, Directive> directives = new LinkedHashMap<>();
        definitions.forEach((name, definition) -> directives.put(
                name,
                new Directive(
                        definition,
                        Slots.of(definition, ARGUMENT_DEFINITIONS),
                        new HashSet<>(definition.texts(LOCATIONS)))));
        return directives;
    }

    private static void extend(Map<String, Node> definitions, List<Node> extensions) {
        extensions.stream().collect(groupingBy(Node::name)).forEach((name, additions) -> {
            if (definitions.computeIfPresent(name, (_, base) -> base.extendedBy(additions)) == null) {
                throw additions.getFirst().invalid(name + " is extended but not defined");
            }
        });
    }

    private static Map<String, NamedType> roots(Node document, Map<String, NamedType> types) {
        List<Node> declarations = new ArrayList<>(document.nodes(SCHEMAS));
        if (declarations.size() > 1) {
            throw declarations.get(1).invalid("the schema is declared twice");
        }
        declarations.addAll(document.nodes(SCHEMA_EXTENSIONS));
        Map<String, NamedType> roots = new HashMap<>();
        for (Node declaration : declarations) {
            for (Node root : declaration.nodes(ROOTS)) {
                NamedType type = types.get(root.text(ROOT_TYPE));
                if (type == null || roots.put(root.text(OPERATION), type) != null) {
                    throw root.invalid("the " + root.text(OPERATION) + " root must be one type that is defined");
                }
            }
        }
        if (document.nodes(SCHEMAS).isEmpty()) {
            DEFAULT_ROOTS.forEach((operation, name) -> roots.computeIfAbsent(operation, _ -> types.get(name)));
        }
        roots.keySet().retainAll(DEFAULT_ROOTS.keySet());
        return roots;
    }
}
