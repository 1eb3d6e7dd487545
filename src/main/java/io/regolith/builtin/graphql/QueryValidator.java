package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.DEFAULT_VALUE;
import static io.regolith.builtin.graphql.Member.FRAGMENTS;
import static io.regolith.builtin.graphql.Member.OPERATION;
import static io.regolith.builtin.graphql.Member.OPERATIONS;
import static io.regolith.builtin.graphql.Member.RAW;
import static io.regolith.builtin.graphql.Member.SELECTIONS;
import static io.regolith.builtin.graphql.Member.TYPE;
import static io.regolith.builtin.graphql.Member.TYPE_CONDITION;
import static io.regolith.builtin.graphql.Member.USED;
import static io.regolith.builtin.graphql.Member.VARIABLE;
import static io.regolith.builtin.graphql.Member.VARIABLES;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.graphql.Inputs.VariableUse;
import io.regolith.builtin.graphql.Schema.NamedType;
import io.regolith.builtin.graphql.Schema.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Fails at the first fault in a query. Each operation and fragment is walked once, and then they are put together. */
final class QueryValidator {
    /** Roughly the heap behind a selected field and its scope. */
    private static final int BYTES_PER_FIELD = 512;

    private final Schema schema;
    private final Budget budget;
    private final Map<String, Definition> fragments = new LinkedHashMap<>();
    private final Set<String> usedFragments = new HashSet<>();
    private long fields;

    /** An operation or a fragment, and what the walk finds in it. */
    private record Definition(Node node, Scope scope, Inputs inputs, Set<String> spreads) {}

    QueryValidator(Schema schema, Budget budget) {
        this.schema = schema;
        this.budget = budget;
    }

    void validate(Node document) {
        document.byName(FRAGMENTS).forEach((name, node) -> fragments.put(name, definition(node)));
        Map<String, Node> named = document.byName(OPERATIONS);
        if (named.size() > 1 && named.get("") instanceof Node anonymous) {
            throw anonymous.invalid("an operation without a name must be the only one");
        }
        List<Definition> operations =
                named.values().stream().map(this::definition).toList();
        operations.forEach(this::walkOperation);
        fragments.values().forEach(this::walkFragment);

        Map<String, Set<String>> spreads = new HashMap<>();
        fragments.forEach((name, fragment) -> spreads.put(name, fragment.spreads()));
        if (Cycles.existIn(spreads)) {
            throw BuiltinException.failed("a fragment is spread within itself");
        }
        operations.forEach(this::checkVariables);

        var overlaps = new Overlaps(schema, budget);
        var reach = new Reach(budget);
        for (Definition fragment : fragments.values()) {
            if (!usedFragments.contains(fragment.node().name())) {
                throw fragment.node().invalid("the fragment " + fragment.node().name() + " is never used");
            }
            overlaps.check(fragment.scope());
        }
        for (Definition operation : operations) {
            overlaps.check(operation.scope());
            reach.check(operation.node(), operation.scope());
        }
    }

    private Definition definition(Node node) {
        return new Definition(node, new Scope(), new Inputs(schema), new HashSet<>());
    }

    private void walkOperation(Definition operation) {
        Node node = operation.node();
        String kind = node.text(OPERATION).isEmpty() ? "query" : node.text(OPERATION);
        NamedType root = schema.roots().get(kind);
        if (root == null) {
            throw node.invalid("the schema has no " + kind + " root");
        }
        for (Node variable : node.nodes(VARIABLES)) {
            TypeRef type = TypeRef.of(variable.required(TYPE));
            if (!schema.type(type.name(), variable).kind().isInput()) {
                throw variable.invalid("$" + variable.text(VARIABLE) + " needs an input type");
            }
            if (variable.optional(DEFAULT_VALUE) instanceof Node value) {
                operation.inputs().checkDefault(value, type);
            }
            operation.inputs().checkDirectives(variable, "VARIABLE_DEFINITION");
        }
        operation.inputs().checkDirectives(node, kind.toUpperCase(Locale.ROOT));
        walk(node, root, operation.scope(), operation);
    }

    private void walkFragment(Definition fragment) {
        fragment.inputs().checkDirectives(fragment.node(), "FRAGMENT_DEFINITION");
        walk(fragment.node(), condition(fragment.node()), fragment.scope(), fragment);
    }

    private void walk(Node owner, NamedType parent, Scope scope, Definition definition) {
        for (Node selection : owner.nodes(SELECTIONS)) {
            budget.step();
            // The three shapes of selection are named as their directive locations are.
            definition.inputs().checkDirectives(selection, selection.shape().name());
            if (selection.shape() == Shape.FIELD) {
                walkField(selection, parent, scope, definition);
            } else if (selection.shape() == Shape.FRAGMENT_SPREAD) {
                Definition fragment = fragments.get(selection.name());
                if (fragment == null) {
                    throw selection.invalid("the fragment " + selection.name() + " is not defined");
                }
                narrow(parent, condition(fragment.node()), selection);
                definition.spreads().add(selection.name());
                scope.fragments().add(fragment.scope());
            } else if (selection.text(TYPE_CONDITION).isEmpty()) {
                walk(selection, parent, scope, definition);
            } else {
                walk(selection, narrow(parent, condition(selection), selection), scope, definition);
            }
        }
    }

    private void walkField(Node selection, NamedType parent, Scope scope, Definition definition) {
        budget.require(++fields, BYTES_PER_FIELD);
        Slot field = schema.field(parent, selection);
        NamedType type = schema.type(field.type().name(), selection);
        if (type.kind().isLeaf() != selection.nodes(SELECTIONS).isEmpty()) {
            throw selection.invalid(selection.name() + (type.kind().isLeaf() ? " has no" : " needs") + " subfields");
        }
        definition.inputs().checkArguments(selection, field.arguments());
        walk(selection, type, scope.select(selection, parent, field.type()), definition);
    }

    private NamedType condition(Node fragment) {
        NamedType type = schema.type(fragment.text(TYPE_CONDITION), fragment);
        if (!type.kind().isComposite()) {
            throw fragment.invalid("a fragment cannot be on " + type.name());
        }
        return type;
    }

    private NamedType narrow(NamedType parent, NamedType condition, Node selection) {
        budget.steps(condition.possibleTypes().size());
        if (Collections.disjoint(parent.possibleTypes(), condition.possibleTypes())) {
            throw selection.invalid("no " + parent.name() + " can be a " + condition.name());
        }
        return condition;
    }

    private void checkVariables(Definition operation) {
        Map<String, Node> variables = operation.node().byName(VARIABLES);
        Set<String> used = new HashSet<>();
        for (Definition definition : withFragments(operation)) {
            for (VariableUse use : definition.inputs().variableUses()) {
                budget.step();
                String name = use.node().text(RAW);
                if (!(variables.get(name) instanceof Node variable && isAllowed(variable, use))) {
                    throw use.node().invalid("$" + name + " is not defined with a type that fits here");
                }
                used.add(name);
            }
        }
        variables.forEach((name, variable) -> {
            if (!used.contains(name) && !variable.flag(USED)) {
                throw variable.invalid("$" + name + " is never used");
            }
        });
    }

    private static boolean isAllowed(Node variable, VariableUse use) {
        TypeRef type = TypeRef.of(variable.required(TYPE));
        TypeRef expected = use.expected();
        if (expected == null) {
            return true;
        }
        return (type.nonNull() || !use.mustNotBeNull())
                && type.fits(Inputs.isGiven(variable.optional(DEFAULT_VALUE)) ? expected.nullable() : expected);
    }

    /** The operation and every fragment that it reaches, which thereby count as used. */
    private List<Definition> withFragments(Definition operation) {
        List<Definition> reached = new ArrayList<>(List.of(operation));
        Set<String> names = new HashSet<>();
        for (int next = 0; next < reached.size(); next++) {
            for (String name : reached.get(next).spreads()) {
                budget.step();
                if (names.add(name)) {
                    reached.add(Objects.requireNonNull(fragments.get(name)));
                }
            }
        }
        usedFragments.addAll(names);
        return reached;
    }
}
