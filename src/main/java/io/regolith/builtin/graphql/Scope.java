package io.regolith.builtin.graphql;

import io.regolith.builtin.graphql.Schema.NamedType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is selected at one level of a response, through any inline fragments. Fields that repeat each other are kept once
 * and share the scope below them, so repetition costs nothing when fields are compared in pairs.
 */
final class Scope {
    /**
     * A field of one parent type.
     *
     * @param call the name and the arguments, spelled alike if they mean the same
     */
    record Selected(Node node, String call, NamedType parent, TypeRef type, Scope below) {}

    private final Map<String, Map<String, Selected>> fields = new HashMap<>();
    private final Set<Scope> fragments = new LinkedHashSet<>();

    /** By the key in the response, and then by the parent type's name. */
    Map<String, Map<String, Selected>> fields() {
        return fields;
    }

    /** The scopes of the fragments that are spread here. */
    Set<Scope> fragments() {
        return fragments;
    }

    /** Adds a field, and returns the scope for its own selections. */
    Scope select(Node field, NamedType parent, TypeRef type) {
        String key = field.text(Member.ALIAS).isEmpty() ? field.name() : field.text(Member.ALIAS);
        var spelling = new StringBuilder(field.name());
        spell(field.nodes(Member.ARGUMENTS), spelling);
        String call = spelling.toString();
        Selected selected = fields.computeIfAbsent(key, _ -> new HashMap<>())
                .computeIfAbsent(parent.name(), _ -> new Selected(field, call, parent, type, new Scope()));
        if (!selected.call().equals(call)) {
            throw field.invalid("two different fields would answer as " + key);
        }
        return selected.below();
    }

    /** The sort is stable, so it orders named inputs and leaves the nameless elements of a list alone. */
    private static void spell(List<Node> inputs, StringBuilder out) {
        if (inputs.isEmpty()) {
            return;
        }
        out.append('(');
        for (Node input :
                inputs.stream().sorted(Comparator.comparing(Node::name)).toList()) {
            Node value = input.required(Member.VALUE);
            String raw = value.text(Member.RAW);
            out.append(input.name())
                    .append(':')
                    .append(value.valueKind())
                    .append(raw.length())
                    .append(':')
                    .append(raw);
            spell(value.nodes(Member.CHILDREN), out);
        }
        out.append(')');
    }
}
