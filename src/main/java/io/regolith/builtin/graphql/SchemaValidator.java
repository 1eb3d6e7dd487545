package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.ARGUMENTS;
import static io.regolith.builtin.graphql.Member.ARGUMENT_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.BUILT_IN;
import static io.regolith.builtin.graphql.Member.DEFAULT_VALUE;
import static io.regolith.builtin.graphql.Member.DIRECTIVES;
import static io.regolith.builtin.graphql.Member.ENUM_VALUES;
import static io.regolith.builtin.graphql.Member.FIELDS;
import static io.regolith.builtin.graphql.Member.INTERFACES;
import static io.regolith.builtin.graphql.Member.SCHEMAS;
import static io.regolith.builtin.graphql.Member.SCHEMA_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.TYPE;
import static io.regolith.builtin.graphql.Member.UNION_MEMBERS;
import static io.regolith.builtin.graphql.Member.VALUE;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.graphql.Schema.Directive;
import io.regolith.builtin.graphql.Schema.NamedType;
import io.regolith.builtin.graphql.Schema.Slot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fails at the first fault in a schema. Like OPA, it does not check the types of default values or of arguments. */
final class SchemaValidator {
    private static final Set<String> RESERVED_ENUM_VALUES = Set.of("true", "false", "null");

    private final Schema schema;
    private final Budget budget;

    SchemaValidator(Schema schema, Budget budget) {
        this.schema = schema;
        this.budget = budget;
    }

    void validate(Node document) {
        document.nodes(SCHEMAS).forEach(declaration -> checkDirectives(declaration, "SCHEMA"));
        document.nodes(SCHEMA_EXTENSIONS).forEach(extension -> checkDirectives(extension, "SCHEMA"));
        schema.types().values().forEach(this::checkType);
        schema.directives().values().forEach(this::checkDirectiveDefinition);
        schema.roots().forEach((operation, root) -> {
            if (root.kind() != TypeKind.OBJECT) {
                throw root.node().invalid("the " + operation + " root is not an object type");
            }
        });
        checkInputsCanBeWritten();
    }

    private void checkType(NamedType type) {
        Node node = type.node();
        if (!node.flag(BUILT_IN)) {
            checkName(node);
        }
        boolean empty =
                switch (type.kind()) {
                    case SCALAR -> false;
                    case OBJECT, INTERFACE, INPUT_OBJECT -> node.nodes(FIELDS).isEmpty();
                    case ENUM -> type.enumValues().isEmpty();
                    case UNION -> type.possibleTypes().isEmpty();
                };
        if (empty) {
            throw node.invalid(type.name() + " is empty");
        }
        node.nodes(FIELDS).forEach(field -> checkField(field, type));
        node.nodes(ENUM_VALUES).forEach(this::checkEnumValue);
        for (String member : distinct(node, UNION_MEMBERS)) {
            if (schema.type(member, node).kind() != TypeKind.OBJECT) {
                throw node.invalid("the union member " + member + " is not an object type");
            }
        }
        Set<String> interfaces = distinct(node, INTERFACES);
        interfaces.forEach(name -> checkImplements(type, schema.type(name, node), interfaces));
        // OPA lets a directive repeat on a type, since extensions may each bring it.
        node.nodes(DIRECTIVES).forEach(use -> checkDirective(use, type.kind().name()));
    }

    private static Set<String> distinct(Node type, Member member) {
        Set<String> names = new HashSet<>(type.texts(member));
        if (names.size() < type.texts(member).size()) {
            throw type.invalid(type.name() + " lists a type twice");
        }
        return names;
    }

    private void checkField(Node field, NamedType owner) {
        if (owner.kind() == TypeKind.INPUT_OBJECT) {
            checkInput(field, "INPUT_FIELD_DEFINITION");
        } else if (checkSlot(field, "FIELD_DEFINITION").kind() == TypeKind.INPUT_OBJECT) {
            throw field.invalid("the field " + field.name() + " has an input type");
        }
        checkArguments(field);
    }

    private void checkArguments(Node owner) {
        owner.nodes(ARGUMENT_DEFINITIONS).forEach(argument -> checkInput(argument, "ARGUMENT_DEFINITION"));
    }

    private void checkInput(Node input, String location) {
        if (!checkSlot(input, location).kind().isInput()) {
            throw input.invalid(input.name() + " needs an input type");
        }
    }

    /** Checks what fields and arguments have in common, and returns the named type. */
    private NamedType checkSlot(Node slot, String location) {
        checkName(slot);
        checkDirectives(slot, location);
        checkFieldNames(slot.optional(DEFAULT_VALUE));
        return schema.type(TypeRef.of(slot.required(TYPE)).name(), slot);
    }

    private void checkEnumValue(Node value) {
        checkName(value);
        if (RESERVED_ENUM_VALUES.contains(value.name())) {
            throw value.invalid(value.name() + " cannot be an enum value");
        }
        checkDirectives(value, "ENUM_VALUE");
    }

    private void checkImplements(NamedType type, NamedType contract, Set<String> interfaces) {
        List<String> inherited = contract.node().texts(INTERFACES);
        budget.steps(inherited.size());
        if (contract.kind() != TypeKind.INTERFACE
                || contract.name().equals(type.name())
                || !interfaces.containsAll(inherited)) {
            throw type.node()
                    .invalid(type.name() + " must implement only other interfaces, and all that they implement");
        }
        contract.fields().byName().forEach((name, promised) -> {
            Slot actual = type.fields().byName().get(name);
            if (actual == null || !isSubtype(actual.type(), promised.type()) || !takesArgumentsOf(actual, promised)) {
                throw type.node().invalid("%s needs a field like %s.%s".formatted(type.name(), contract.name(), name));
            }
        });
    }

    private boolean isSubtype(TypeRef actual, TypeRef promised) {
        return actual.fits(promised)
                || (actual.wrappersFit(promised)
                        && schema.types().get(promised.name()) instanceof NamedType type
                        && type.possibleTypes().contains(actual.name()));
    }

    private boolean takesArgumentsOf(Slot actual, Slot promised) {
        Map<String, Slot> expected = promised.arguments().byName();
        budget.steps(1L + expected.size());
        return expected.keySet().containsAll(actual.arguments().required())
                && expected.entrySet().stream()
                        .allMatch(argument -> actual.arguments().byName().get(argument.getKey()) instanceof Slot taken
                                && argument.getValue().type().fits(taken.type()));
    }

    private void checkDirectiveDefinition(Directive directive) {
        Node node = directive.node();
        checkName(node);
        checkDirectives(node, "DIRECTIVE_DEFINITION");
        checkArguments(node);
        checkDoesNotUse(node, node.name());
        node.nodes(ARGUMENT_DEFINITIONS).forEach(argument -> checkDoesNotUse(argument, node.name()));
    }

    private static void checkDoesNotUse(Node owner, String directive) {
        if (owner.nodes(DIRECTIVES).stream().anyMatch(use -> use.name().equals(directive))) {
            throw owner.invalid("@" + directive + " is used in its own definition");
        }
    }

    private void checkDirectives(Node owner, String location) {
        owner.nodes(DIRECTIVES).forEach(use -> checkDirective(use, location));
        schema.requireNoRepeatedDirective(owner);
    }

    private void checkDirective(Node use, String location) {
        schema.directive(use, location).arguments().bind(use, ARGUMENTS).forEach((value, slot) -> {
            if (slot.isRequired() && value.valueKind() == ValueKind.NULL) {
                throw value.invalid("a required argument of @" + use.name() + " is null");
            }
            checkFieldNames(value);
        });
    }

    private static void checkFieldNames(@Nullable Node value) {
        if (value == null) {
            return;
        }
        for (Node child : Inputs.children(value)) {
            checkFieldNames(child.optional(VALUE));
        }
    }

    private static void checkName(Node node) {
        if (node.name().startsWith("__")) {
            throw node.invalid("the name " + node.name() + " is reserved for introspection");
        }
    }

    private void checkInputsCanBeWritten() {
        Map<String, List<String>> needs = new HashMap<>();
        for (NamedType type : schema.types().values()) {
            if (type.kind() == TypeKind.INPUT_OBJECT) {
                needs.put(
                        type.name(),
                        type.fields().byName().values().stream()
                                .map(Slot::type)
                                .filter(field -> field.nonNull() && field.element() == null)
                                .map(TypeRef::name)
                                .toList());
            }
        }
        if (Cycles.existIn(needs)) {
            throw BuiltinException.failed("an input type contains itself through non-null fields");
        }
    }
}
