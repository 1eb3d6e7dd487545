package io.regolith.builtin.graphql;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A schema with its extensions applied, indexed by name. Nothing changes it once it is built, so threads share it.
 *
 * @param roots the root type of each kind of operation
 */
record Schema(Map<String, NamedType> types, Map<String, Directive> directives, Map<String, NamedType> roots) {
    private static final Slot TYPENAME = meta("String", false, Map.of());
    private static final Map<String, Slot> INTROSPECTION = Map.of(
            "__schema", meta("__Schema", true, Map.of()),
            "__type", meta("__Type", false, Map.of("name", meta("String", true, Map.of()))));

    /**
     * A named type.
     *
     * @param possibleTypes an object type itself, the members of a union, or whatever implements an interface
     */
    record NamedType(
            Node node, TypeKind kind, Slots fields, Set<String> enumValues, Set<String> possibleTypes, boolean oneOf) {
        String name() {
            return node.name();
        }
    }

    record Directive(Node node, Slots arguments, Set<String> locations) {}

    /** A field, an argument or an input field. */
    record Slot(TypeRef type, @Nullable Node defaultValue, Slots arguments) {
        boolean isRequired() {
            return type.nonNull() && defaultValue == null;
        }
    }

    /** The fields of a type, or the arguments of a field or a directive. */
    record Slots(Map<String, Slot> byName, List<String> required) {
        static final Slots NONE = new Slots(Map.of(), List.of());

        static Slots of(Map<String, Slot> byName) {
            return new Slots(
                    byName,
                    byName.entrySet().stream()
                            .filter(slot -> slot.getValue().isRequired())
                            .map(Map.Entry::getKey)
                            .toList());
        }

        static Slots of(Node owner, Member member) {
            Map<String, Slot> slots = new LinkedHashMap<>();
            owner.byName(member)
                    .forEach((name, node) -> slots.put(
                            name,
                            new Slot(
                                    TypeRef.of(node.required(Member.TYPE)),
                                    node.optional(Member.DEFAULT_VALUE),
                                    of(node, Member.ARGUMENT_DEFINITIONS))));
            return slots.isEmpty() ? NONE : of(slots);
        }

        /** Pairs the arguments or input fields that were given with their slots: none unknown, and none missing. */
        Map<Node, Slot> bind(Node owner, Member member) {
            Map<String, Node> given = owner.byName(member);
            for (String name : required) {
                if (!given.containsKey(name)) {
                    throw owner.invalid("the required input " + name + " is missing");
                }
            }
            Map<Node, Slot> bound = new LinkedHashMap<>();
            given.forEach((name, input) -> {
                Slot slot = byName.get(name);
                if (slot == null) {
                    throw input.invalid("there is no input named " + name + " here");
                }
                bound.put(input.required(Member.VALUE), slot);
            });
            return bound;
        }
    }

    private static Slot meta(String type, boolean nonNull, Map<String, Slot> arguments) {
        return new Slot(new TypeRef(type, null, nonNull), null, Slots.of(arguments));
    }

    NamedType type(String name, Node user) {
        NamedType type = types.get(name);
        if (type == null) {
            throw user.invalid("the type " + name + " is not defined");
        }
        return type;
    }

    Slot field(NamedType parent, Node selection) {
        String name = selection.name();
        Slot field =
                name.equals("__typename") ? TYPENAME : parent.fields().byName().get(name);
        if (field == null
                && roots.get("query") instanceof NamedType query
                && query.name().equals(parent.name())) {
            field = INTROSPECTION.get(name);
        }
        if (field == null) {
            throw selection.invalid(parent.name() + " has no field named " + name);
        }
        return field;
    }

    /** The definition of a directive that is used at a location. */
    Directive directive(Node use, String location) {
        Directive directive = directives.get(use.name());
        if (directive == null || !directive.locations().contains(location)) {
            throw use.invalid("@" + use.name() + " is not defined on " + location);
        }
        return directive;
    }

    void requireNoRepeatedDirective(Node owner) {
        Set<String> seen = new HashSet<>();
        for (Node use : owner.nodes(Member.DIRECTIVES)) {
            boolean repeatable = directives.get(use.name()) instanceof Directive known
                    && known.node().flag(Member.REPEATABLE);
            if (!seen.add(use.name()) && !repeatable) {
                throw use.invalid("@" + use.name() + " is not repeatable");
            }
        }
    }
}
