package io.regolith.builtin.graphql;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;
import static io.regolith.testing.Differential.several;

import io.regolith.testing.Differential;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Compares the {@code graphql.*} functions with OPA on valid documents and on near misses. */
class GraphQlPropertyTest {
    /** Spaces separate all tokens, so that an edit can replace one. */
    private static final String SCHEMA = """
            schema { query : Query subscription : Query } \
            "d" directive @ tag ( n : Int ! = 1 ) repeatable on FIELD | QUERY | OBJECT | ENUM_VALUE | VARIABLE_DEFINITION \
            scalar Any @ specifiedBy ( url : "u" ) \
            enum Size { "d" S @ tag M } \
            input Filter { size : Size ! = S any : Any and : [ Filter ! ] } \
            input Key @ oneOf { id : ID n : Float } \
            interface Item { id : ID ! next ( n : Int ) : Item } \
            type Book implements Item @ tag ( n : 2 ) { id : ID ! next ( n : Int ) : Book title : String } \
            type Film implements & Item { id : ID ! next ( n : Int ) : Item title : Int @ deprecated } \
            union Found = Book | Film \
            type Query { item ( key : Key ! ) : Item } \
            extend type Query { find ( by : [ Filter ] = [ { size : M } ] ) : [ Found ] }""";

    private static final String[] TOKENS = (SCHEMA
                    + " #c\n #c\n #c\n \"\" \"\"\"\n\tb\\\"\"\"\n\"\"\" \"\\u00e9\\u{1F600}\" $ $n ... null true"
                    + " 1.5 -0 1e3 01 __typename __x fragment mutation Boolean")
            .split(" ");

    @Test
    void parsesQueries() {
        Differential.check(
                150, random -> "graphql.parse_query(%s)".formatted(edited(random, commented(random, query(random)))));
    }

    @Test
    void parsesSchemas() {
        Differential.check(
                40, random -> "graphql.parse_schema(%s)".formatted(edited(random, commented(random, SCHEMA))));
    }

    @Test
    void judgesSchemas() {
        Differential.check(200, random -> "graphql.schema_is_valid(%s)".formatted(edited(random, SCHEMA)));
    }

    @Test
    void judgesQueries() {
        Differential.check(
                400, random -> "graphql.is_valid(%s, %s)".formatted(edited(random, query(random)), literal(SCHEMA)));
    }

    @Test
    void takesSyntaxTrees() {
        Differential.check(
                40,
                random -> "graphql.parse_and_verify(graphql.parse_query(%s), graphql.parse_schema(%s))"
                        .formatted(literal(commented(random, query(random))), literal(commented(random, SCHEMA))));
    }

    private static String query(Random random) {
        String body = "{ " + several(random, 2, " ", () -> rootField(random)) + " }";
        String fragments =
                body.contains("... F") ? " fragment F on " + pick(random, "Item", "Book") + " { id ... G }" : "";
        if (!fragments.isEmpty() || body.contains("... G")) {
            fragments += " fragment G on Item { " + pick(random, "x : id", "next { id }", "next ( n : $n ) { x : id }")
                    + " }";
        }
        String variables = (body + fragments).contains("$n")
                ? "( $n : " + pick(random, "Int", "Int", "Int !", "Int = 1 @ tag", "ID", "ID !", "[ Int ]") + " ) "
                : "";
        String head = pick(random, "query Q ", "query ", "\"d\" query ", "subscription S ") + variables;
        return (variables.isEmpty() && random.nextBoolean() ? "" : head) + body + fragments;
    }

    private static String rootField(Random random) {
        return switch (random.nextInt(5)) {
            case 0, 1 ->
                "item ( key : { %s } ) %s"
                        .formatted(
                                pick(random, "id : 1", "id : 1", "id : 1", "n : 1.5", "id : $n", "id : null"),
                                selections(random, 2));
            case 2, 3 ->
                "find %s { ... on Item %s }"
                        .formatted(
                                pick(
                                        random,
                                        "",
                                        "",
                                        "( by : { } )",
                                        "( by : [ { and : [ { size : S } ] any : { a : [ $n ] } } null ] )"),
                                selections(random, 2));
            default ->
                "__schema { types { fields { type { %s { name } } } } }"
                        .formatted(pick(random, "ofType", "interfaces", "interfaces { ofType { name } } fields"));
        };
    }

    private static String selections(Random random, int depth) {
        return "{ "
                + several(random, 3, " ", () -> switch (random.nextInt(depth == 0 ? 3 : 6)) {
                    case 0 ->
                        pick(
                                random,
                                "id",
                                "id",
                                "x : id",
                                "x : __typename",
                                "id @ tag ( n : $n ) @ tag",
                                "id @ skip ( if : true )");
                    case 1 ->
                        "... on " + pick(random, "Book", "Film") + " { "
                                + pick(random, "title", "x : id", "x : title", "id") + " }";
                    case 2 -> pick(random, "id", "id", "... F", "... G");
                    case 3 -> pick(random, "next ", "next ", "next ( n : $n ) ") + selections(random, depth - 1);
                    default ->
                        pick(random, "... ", "... on Book ", "... on Film ", "... on Item ")
                                + selections(random, depth - 1);
                })
                + " }";
    }

    private static String commented(Random random, String source) {
        var commented = new StringBuilder();
        for (String token : source.split(" ", -1)) {
            commented
                    .append(random.nextInt(6) == 0 ? "#c\n " : "")
                    .append(token)
                    .append(' ');
        }
        return commented + pick(random, "", "#end");
    }

    /** Leaves a document alone, or changes one token: a name most often for another name, which keeps the grammar. */
    private static String edited(Random random, String source) {
        List<String> tokens = new ArrayList<>(List.of(source.split(" ")));
        int at = random.nextInt(tokens.size());
        switch (random.nextInt(6)) {
            case 0 -> tokens.remove(at);
            case 1 -> tokens.add(at, pick(random, TOKENS));
            case 2, 3 -> tokens.set(at, lookalike(random, tokens.get(at)));
            default -> {}
        }
        return literal(String.join(" ", tokens));
    }

    private static String lookalike(Random random, String token) {
        String other = pick(random, TOKENS);
        return token.isEmpty()
                        || Character.getType(other.charAt(0)) == Character.getType(token.charAt(0))
                        || random.nextInt(20) == 0
                ? other
                : lookalike(random, token);
    }
}
