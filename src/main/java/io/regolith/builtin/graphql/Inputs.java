package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.ARGUMENTS;
import static io.regolith.builtin.graphql.Member.CHILDREN;
import static io.regolith.builtin.graphql.Member.DIRECTIVES;
import static io.regolith.builtin.graphql.Member.RAW;
import static io.regolith.builtin.graphql.Member.VALUE;
import static io.regolith.builtin.graphql.Member.VARIABLE;

import io.regolith.builtin.graphql.Schema.NamedType;
import io.regolith.builtin.graphql.Schema.Slot;
import io.regolith.builtin.graphql.Schema.Slots;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the values in one operation or fragment against their types, and notes where they use variables. */
final class Inputs {
    /**
     * A variable where it is used.
     *
     * @param expected absent inside a custom scalar, which may hold anything
     * @param mustNotBeNull whether it is the one field of a {@code @oneOf} input
     */
    record VariableUse(Node node, @Nullable TypeRef expected, boolean mustNotBeNull) {}

    private final Schema schema;
    private final List<VariableUse> variableUses = new ArrayList<>();

    Inputs(Schema schema) {
        this.schema = schema;
    }

    List<VariableUse> variableUses() {
        return variableUses;
    }

    void checkDirectives(Node owner, String location) {
        if (owner.nodes(DIRECTIVES).isEmpty()) {
            return;
        }
        for (Node use : owner.nodes(DIRECTIVES)) {
            checkArguments(use, schema.directive(use, location).arguments());
        }
        schema.requireNoRepeatedDirective(owner);
    }

    void checkArguments(Node owner, Slots slots) {
        slots.bind(owner, ARGUMENTS).forEach((value, slot) -> {
            checkSlot(value, slot, false);
            checkNumbers(value, slot.type());
        });
    }

    void checkDefault(Node value, TypeRef type) {
        check(value, type);
        checkNumbers(value, type);
    }

    static boolean isGiven(@Nullable Node defaultValue) {
        return defaultValue != null && defaultValue.valueKind() != ValueKind.NULL;
    }

    private void checkSlot(Node value, Slot slot, boolean mustNotBeNull) {
        if (value.valueKind() == ValueKind.VARIABLE) {
            TypeRef expected = isGiven(slot.defaultValue()) ? slot.type().nullable() : slot.type();
            variableUses.add(new VariableUse(value, expected, mustNotBeNull));
        } else if (mustNotBeNull && value.valueKind() == ValueKind.NULL) {
            throw value.invalid("the field of a @oneOf input is null");
        } else {
            check(value, slot.type());
        }
    }

    private void check(Node value, TypeRef expected) {
        NamedType type = schema.type(expected.name(), value);
        ValueKind kind = value.valueKind();
        if (kind == ValueKind.VARIABLE) {
            variableUses.add(new VariableUse(value, expected, false));
        } else if (kind == ValueKind.LIST && expected.element() != null) {
            for (Node child : value.nodes(CHILDREN)) {
                check(child.required(VALUE), expected.element());
            }
        } else if (isCustomScalar(type) && kind != ValueKind.NULL) {
            checkUntyped(value);
        } else if (kind == ValueKind.OBJECT) {
            checkObject(value, type);
        } else if (kind == ValueKind.NULL ? expected.nonNull() : !isLiteralOf(value, type)) {
            throw value.invalid("a value does not fit its type " + type.name());
        }
    }

    private void checkObject(Node value, NamedType type) {
        if (type.oneOf() && value.nodes(CHILDREN).size() != 1) {
            throw value.invalid(type.name() + " takes exactly one field");
        }
        type.fields().bind(value, CHILDREN).forEach((field, slot) -> checkSlot(field, slot, type.oneOf()));
    }

    private void checkUntyped(Node value) {
        if (value.valueKind() == ValueKind.VARIABLE) {
            variableUses.add(new VariableUse(value, null, false));
        }
        for (Node child : children(value)) {
            checkUntyped(child.required(VALUE));
        }
    }

    /** What a list or an object holds. The fields of an object must have different names. */
    static Collection<Node> children(Node value) {
        return value.valueKind() == ValueKind.OBJECT ? value.byName(CHILDREN).values() : value.nodes(CHILDREN);
    }

    private static boolean isCustomScalar(NamedType type) {
        return type.kind() == TypeKind.SCALAR && !Prelude.SCALARS.contains(type.name());
    }

    private static boolean isLiteralOf(Node value, NamedType type) {
        String name = type.name();
        return switch (value.valueKind()) {
            case INT -> name.equals("Int") || name.equals("Float") || name.equals("ID");
            case FLOAT -> name.equals("Float");
            case STRING, BLOCK_STRING -> name.equals("String") || name.equals("ID");
            case BOOLEAN -> name.equals("Boolean");
            case ENUM -> type.enumValues().contains(value.text(RAW));
            case VARIABLE, NULL, LIST, OBJECT -> false;
        };
    }

    /** OPA bounds numbers at 64 bits, even {@code Int}s, and even in a custom scalar if an input object holds it. */
    private void checkNumbers(Node value, TypeRef type) {
        if (!isCustomScalar(schema.type(type.name(), value))) {
            checkNumbers(value);
        }
    }

    private static void checkNumbers(Node value) {
        if (!isInRange(value)) {
            throw value.invalid("a number does not fit 64 bits");
        }
        for (Node child : value.nodes(CHILDREN)) {
            checkNumbers(child.required(VALUE));
        }
    }

    private static boolean isInRange(Node value) {
        try {
            if (value.valueKind() == ValueKind.INT) {
                Long.parseLong(value.text(RAW));
            }
            return value.valueKind() != ValueKind.FLOAT || Double.isFinite(Double.parseDouble(value.text(RAW)));
        } catch (NumberFormatException _) {
            return false;
        }
    }
}
