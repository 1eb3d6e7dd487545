package io.regolith.builtin.graphql;

import io.regolith.builtin.Budget;
import java.util.List;
import java.util.Set;

/** What every schema has without saying so. */
final class Prelude {
    static final Set<String> SCALARS = Set.of("Int", "Float", "String", "Boolean", "ID");

    static final List<String> DIRECTIVE_LOCATIONS = List.of(("QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION"
                    + " FRAGMENT_SPREAD INLINE_FRAGMENT VARIABLE_DEFINITION SCHEMA SCALAR OBJECT FIELD_DEFINITION"
                    + " ARGUMENT_DEFINITION INTERFACE UNION ENUM ENUM_VALUE INPUT_OBJECT INPUT_FIELD_DEFINITION"
                    + " DIRECTIVE_DEFINITION")
            .split(" "));

    private static final String DEFINITIONS = """
            scalar Int scalar Float scalar String scalar Boolean scalar ID

            directive @include(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
            directive @skip(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
            directive @defer(if: Boolean = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
            directive @deprecated(reason: String = "No longer supported")
              on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE | DIRECTIVE_DEFINITION
            directive @specifiedBy(url: String!) on SCALAR
            directive @oneOf on INPUT_OBJECT

            type __Schema {
              description: String, types: [__Type!]!, directives: [__Directive!]!
              queryType: __Type!, mutationType: __Type, subscriptionType: __Type
            }
            type __Type {
              kind: __TypeKind!, name: String, description: String, specifiedByURL: String, isOneOf: Boolean
              interfaces: [__Type!], possibleTypes: [__Type!], ofType: __Type
              fields(includeDeprecated: Boolean = false): [__Field!]
              enumValues(includeDeprecated: Boolean = false): [__EnumValue!]
              inputFields(includeDeprecated: Boolean = false): [__InputValue!]
            }
            type __Field {
              name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String
              type: __Type!, args(includeDeprecated: Boolean = false): [__InputValue!]!
            }
            type __InputValue {
              name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String
              type: __Type!, defaultValue: String
            }
            type __EnumValue { name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String }
            type __Directive {
              name: String!, description: String, isRepeatable: Boolean!, locations: [__DirectiveLocation!]!
              args(includeDeprecated: Boolean = false): [__InputValue!]!
            }
            enum __TypeKind { SCALAR OBJECT INTERFACE UNION ENUM INPUT_OBJECT LIST NON_NULL }
            enum __DirectiveLocation {
            """ + String.join(" ", DIRECTIVE_LOCATIONS) + "}";

    private Prelude() {}

    static Node document(Budget budget) {
        Node document = SchemaParser.parse(DEFINITIONS, budget);
        document.nodes(Member.TYPE_DEFINITIONS).forEach(type -> type.set(Member.BUILT_IN, true));
        return document;
    }
}
