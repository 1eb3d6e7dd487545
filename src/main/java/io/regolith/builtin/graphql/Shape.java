package io.regolith.builtin.graphql;

import static io.regolith.builtin.graphql.Member.AFTER_DESCRIPTION;
import static io.regolith.builtin.graphql.Member.ALIAS;
import static io.regolith.builtin.graphql.Member.ARGUMENTS;
import static io.regolith.builtin.graphql.Member.ARGUMENT_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.BEFORE_DESCRIPTION;
import static io.regolith.builtin.graphql.Member.BUILT_IN;
import static io.regolith.builtin.graphql.Member.CHILDREN;
import static io.regolith.builtin.graphql.Member.COMMENTS;
import static io.regolith.builtin.graphql.Member.COMMENT_TEXT;
import static io.regolith.builtin.graphql.Member.DEFAULT_VALUE;
import static io.regolith.builtin.graphql.Member.DESCRIPTION;
import static io.regolith.builtin.graphql.Member.DIRECTIVES;
import static io.regolith.builtin.graphql.Member.DIRECTIVE_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.DIRECTIVE_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.ELEMENT;
import static io.regolith.builtin.graphql.Member.END_COMMENT;
import static io.regolith.builtin.graphql.Member.ENUM_VALUES;
import static io.regolith.builtin.graphql.Member.EXPECTED_TYPE;
import static io.regolith.builtin.graphql.Member.EXPECTED_TYPE_HAS_DEFAULT;
import static io.regolith.builtin.graphql.Member.FIELDS;
import static io.regolith.builtin.graphql.Member.FRAGMENTS;
import static io.regolith.builtin.graphql.Member.FRAGMENT_VARIABLES;
import static io.regolith.builtin.graphql.Member.INTERFACES;
import static io.regolith.builtin.graphql.Member.KIND;
import static io.regolith.builtin.graphql.Member.LINKED_DIRECTIVE;
import static io.regolith.builtin.graphql.Member.LINKED_FIELD;
import static io.regolith.builtin.graphql.Member.LINKED_OBJECT;
import static io.regolith.builtin.graphql.Member.LINKED_PARENT;
import static io.regolith.builtin.graphql.Member.LINKED_TYPE;
import static io.regolith.builtin.graphql.Member.LINKED_VARIABLE;
import static io.regolith.builtin.graphql.Member.LOCATION;
import static io.regolith.builtin.graphql.Member.LOCATIONS;
import static io.regolith.builtin.graphql.Member.NAME;
import static io.regolith.builtin.graphql.Member.NAMED_TYPE;
import static io.regolith.builtin.graphql.Member.NON_NULL;
import static io.regolith.builtin.graphql.Member.OPERATIONS;
import static io.regolith.builtin.graphql.Member.RAW;
import static io.regolith.builtin.graphql.Member.REPEATABLE;
import static io.regolith.builtin.graphql.Member.ROOTS;
import static io.regolith.builtin.graphql.Member.ROOT_TYPE;
import static io.regolith.builtin.graphql.Member.SCHEMAS;
import static io.regolith.builtin.graphql.Member.SCHEMA_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.SELECTIONS;
import static io.regolith.builtin.graphql.Member.TYPE_CONDITION;
import static io.regolith.builtin.graphql.Member.TYPE_DEFINITIONS;
import static io.regolith.builtin.graphql.Member.TYPE_EXTENSIONS;
import static io.regolith.builtin.graphql.Member.UNION_MEMBERS;
import static io.regolith.builtin.graphql.Member.USED;
import static io.regolith.builtin.graphql.Member.VALUE_KIND;
import static io.regolith.builtin.graphql.Member.VARIABLE;
import static io.regolith.builtin.graphql.Member.VARIABLES;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The kinds of node in a syntax tree, and the members of each. */
enum Shape {
    QUERY_DOCUMENT,
    OPERATION,
    FRAGMENT,
    VARIABLE_DEFINITION,
    FIELD,
    FRAGMENT_SPREAD,
    INLINE_FRAGMENT,
    DIRECTIVE,
    /** Also an element of a list value, or a field of an object value. */
    ARGUMENT,
    VALUE,
    TYPE,
    COMMENT_GROUP,
    COMMENT,
    SCHEMA_DOCUMENT,
    SCHEMA_DEFINITION,
    ROOT,
    TYPE_DEFINITION,
    FIELD_DEFINITION,
    ARGUMENT_DEFINITION,
    ENUM_VALUE_DEFINITION,
    DIRECTIVE_DEFINITION;

    List<Member> members() {
        return Objects.requireNonNull(Table.MEMBERS.get(this));
    }

    /** Apart from the enum, because shapes and members refer to each other. */
    private static final class Table {
        static final Map<Shape, List<Member>> MEMBERS =
                Stream.of(values()).collect(toMap(shape -> shape, Table::membersOf));

        private static List<Member> membersOf(Shape shape) {
            return switch (shape) {
                case QUERY_DOCUMENT -> List.of(OPERATIONS, FRAGMENTS, Member.COMMENT);
                case OPERATION ->
                    List.of(DESCRIPTION, Member.OPERATION, NAME, VARIABLES, DIRECTIVES, SELECTIONS, Member.COMMENT);
                case FRAGMENT ->
                    List.of(
                            DESCRIPTION,
                            NAME,
                            FRAGMENT_VARIABLES,
                            TYPE_CONDITION,
                            DIRECTIVES,
                            SELECTIONS,
                            Member.COMMENT,
                            LINKED_TYPE);
                case VARIABLE_DEFINITION ->
                    List.of(
                            DESCRIPTION,
                            VARIABLE,
                            Member.TYPE,
                            DEFAULT_VALUE,
                            DIRECTIVES,
                            Member.COMMENT,
                            USED,
                            LINKED_TYPE);
                case FIELD ->
                    List.of(
                            NAME,
                            ALIAS,
                            ARGUMENTS,
                            DIRECTIVES,
                            SELECTIONS,
                            Member.COMMENT,
                            LINKED_FIELD,
                            LINKED_OBJECT);
                case FRAGMENT_SPREAD -> List.of(NAME, DIRECTIVES, Member.COMMENT, LINKED_OBJECT);
                case INLINE_FRAGMENT -> List.of(TYPE_CONDITION, DIRECTIVES, SELECTIONS, Member.COMMENT, LINKED_OBJECT);
                case DIRECTIVE -> List.of(NAME, ARGUMENTS, LOCATION, LINKED_DIRECTIVE, LINKED_PARENT);
                case ARGUMENT -> List.of(NAME, Member.VALUE, Member.COMMENT);
                case VALUE ->
                    List.of(
                            VALUE_KIND,
                            RAW,
                            CHILDREN,
                            Member.COMMENT,
                            EXPECTED_TYPE,
                            EXPECTED_TYPE_HAS_DEFAULT,
                            LINKED_TYPE,
                            LINKED_VARIABLE);
                case TYPE -> List.of(NAMED_TYPE, ELEMENT, NON_NULL);
                case COMMENT_GROUP -> List.of(COMMENTS);
                case COMMENT -> List.of(COMMENT_TEXT);
                case SCHEMA_DOCUMENT ->
                    List.of(
                            SCHEMAS,
                            SCHEMA_EXTENSIONS,
                            DIRECTIVE_DEFINITIONS,
                            DIRECTIVE_EXTENSIONS,
                            TYPE_DEFINITIONS,
                            TYPE_EXTENSIONS,
                            Member.COMMENT);
                case SCHEMA_DEFINITION -> definition(ROOTS, END_COMMENT);
                case ROOT -> List.of(Member.OPERATION, ROOT_TYPE, Member.COMMENT);
                case TYPE_DEFINITION ->
                    definition(NAME, KIND, INTERFACES, FIELDS, UNION_MEMBERS, ENUM_VALUES, BUILT_IN, END_COMMENT);
                case FIELD_DEFINITION -> definition(NAME, Member.TYPE, DEFAULT_VALUE, ARGUMENT_DEFINITIONS);
                case ARGUMENT_DEFINITION -> definition(NAME, Member.TYPE, DEFAULT_VALUE);
                case ENUM_VALUE_DEFINITION -> definition(NAME);
                case DIRECTIVE_DEFINITION -> definition(NAME, ARGUMENT_DEFINITIONS, LOCATIONS, REPEATABLE);
            };
        }

        private static List<Member> definition(Member... own) {
            return Stream.concat(
                            Stream.of(own), Stream.of(DIRECTIVES, DESCRIPTION, BEFORE_DESCRIPTION, AFTER_DESCRIPTION))
                    .toList();
        }
    }
}
