package io.regolith.builtin.graphql;

import io.regolith.value.RegoString;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of a syntax-tree node: the key under which a policy finds it, and what it holds. */
enum Member {
    ALIAS("Alias", Content.TEXT),
    COMMENT_TEXT("Value", Content.TEXT),
    DESCRIPTION("Description", Content.TEXT),
    KIND("Kind", Content.TEXT),
    LOCATION("Location", Content.TEXT),
    NAME("Name", Content.TEXT),
    NAMED_TYPE("NamedType", Content.TEXT),
    OPERATION("Operation", Content.TEXT),
    RAW("Raw", Content.TEXT),
    ROOT_TYPE("Type", Content.TEXT),
    TYPE_CONDITION("TypeCondition", Content.TEXT),
    VARIABLE("Variable", Content.TEXT),

    INTERFACES("Interfaces", Content.TEXTS),
    LOCATIONS("Locations", Content.TEXTS),
    UNION_MEMBERS("Types", Content.TEXTS),

    BUILT_IN("BuiltIn", Content.FLAG),
    NON_NULL("NonNull", Content.FLAG),
    REPEATABLE("IsRepeatable", Content.FLAG),
    USED("Used", Content.FLAG),

    VALUE_KIND("Kind", Content.VALUE_KIND),

    AFTER_DESCRIPTION("AfterDescriptionComment", Content.NODE, Shape.COMMENT_GROUP),
    BEFORE_DESCRIPTION("BeforeDescriptionComment", Content.NODE, Shape.COMMENT_GROUP),
    COMMENT("Comment", Content.NODE, Shape.COMMENT_GROUP),
    END_COMMENT("EndOfDefinitionComment", Content.NODE, Shape.COMMENT_GROUP),
    DEFAULT_VALUE("DefaultValue", Content.NODE, Shape.VALUE),
    ELEMENT("Elem", Content.NODE, Shape.TYPE),
    TYPE("Type", Content.NODE, Shape.TYPE),
    VALUE("Value", Content.NODE, Shape.VALUE),

    ARGUMENTS("Arguments", Content.NODES, Shape.ARGUMENT),
    ARGUMENT_DEFINITIONS("Arguments", Content.NODES, Shape.ARGUMENT_DEFINITION),
    CHILDREN("Children", Content.NODES, Shape.ARGUMENT),
    COMMENTS("List", Content.NODES, Shape.COMMENT),
    DIRECTIVES("Directives", Content.NODES, Shape.DIRECTIVE),
    DIRECTIVE_DEFINITIONS("Directives", Content.NODES, Shape.DIRECTIVE_DEFINITION),
    DIRECTIVE_EXTENSIONS("DirectiveExtensions", Content.NODES, Shape.DIRECTIVE_DEFINITION),
    ENUM_VALUES("EnumValues", Content.NODES, Shape.ENUM_VALUE_DEFINITION),
    FIELDS("Fields", Content.NODES, Shape.FIELD_DEFINITION),
    FRAGMENTS("Fragments", Content.NODES, Shape.FRAGMENT),
    FRAGMENT_VARIABLES("VariableDefinition", Content.NODES, Shape.VARIABLE_DEFINITION),
    OPERATIONS("Operations", Content.NODES, Shape.OPERATION),
    ROOTS("OperationTypes", Content.NODES, Shape.ROOT),
    SCHEMAS("Schema", Content.NODES, Shape.SCHEMA_DEFINITION),
    SCHEMA_EXTENSIONS("SchemaExtension", Content.NODES, Shape.SCHEMA_DEFINITION),
    SELECTIONS("SelectionSet", Content.NODES, Shape.FIELD),
    TYPE_DEFINITIONS("Definitions", Content.NODES, Shape.TYPE_DEFINITION),
    TYPE_EXTENSIONS("Extensions", Content.NODES, Shape.TYPE_DEFINITION),
    VARIABLES("VariableDefinitions", Content.NODES, Shape.VARIABLE_DEFINITION),

    // Parsing never sets these, but they stay in a tree that a policy supplies.
    EXPECTED_TYPE("ExpectedType", Content.NODE, Shape.TYPE),
    EXPECTED_TYPE_HAS_DEFAULT("ExpectedTypeHasDefault", Content.FLAG),
    LINKED_DIRECTIVE("Definition", Content.NODE, Shape.DIRECTIVE_DEFINITION),
    LINKED_FIELD("Definition", Content.NODE, Shape.FIELD_DEFINITION),
    LINKED_OBJECT("ObjectDefinition", Content.NODE, Shape.TYPE_DEFINITION),
    LINKED_PARENT("ParentDefinition", Content.NODE, Shape.TYPE_DEFINITION),
    LINKED_TYPE("Definition", Content.NODE, Shape.TYPE_DEFINITION),
    LINKED_VARIABLE("VariableDefinition", Content.NODE, Shape.VARIABLE_DEFINITION);

    /** What a member holds. */
    enum Content {
        TEXT,
        TEXTS,
        FLAG,
        VALUE_KIND,
        NODE,
        NODES
    }

    @SuppressWarnings("ImmutableEnumChecker") // Rego values are immutable.
    private final RegoString key;

    private final Content content;
    private final @Nullable Shape shape;

    Member(String key, Content content) {
        this(key, content, null);
    }

    Member(String key, Content content, @Nullable Shape shape) {
        this.key = RegoString.of(key);
        this.content = content;
        this.shape = shape;
    }

    RegoString key() {
        return key;
    }

    Content content() {
        return content;
    }

    /** The shape of the nodes that this member holds. */
    Shape shape() {
        return Objects.requireNonNull(shape);
    }
}
