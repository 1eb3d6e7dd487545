package io.regolith.builtin.graphql;

import static io.regolith.testing.Calls.answer;
import static io.regolith.testing.Calls.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Hostile GraphQL hits a limit, and GraphQL that is merely large is judged. */
class GraphQlLimitsTest {
    private static final String SCHEMA = "type Query { a(n: [Int]): Int q: Query }";

    @Test
    void nestingIsBoundedHoweverItIsWritten() {
        String chain =
                "{ ...F0 }" + numbered(5000, "fragment F<n> on Query { ...F<n+1> }") + "fragment F5000 on Query { a }";

        assertThat(answer("graphql.parse_query", "{ q".repeat(100_000))).isEqualTo("eval_depth_exceeded");
        assertThat(answer("graphql.parse_query", "{ a(n: " + "[".repeat(100_000)))
                .isEqualTo("eval_depth_exceeded");
        assertThat(answer("graphql.parse_schema", "type T { a: " + "[".repeat(100_000)))
                .isEqualTo("eval_depth_exceeded");
        assertThat(answer("graphql.is_valid", chain, SCHEMA)).isEqualTo("eval_depth_exceeded");
    }

    @Test
    void aHugeTreeIsNotBuilt() {
        assertThat(answer("graphql.parse_query", "{" + " a".repeat(1 << 20) + "}"))
                .isEqualTo("eval_memory_exceeded");
    }

    @Test
    void repetitionNeedsNeitherStackNorQuadraticTime() {
        String doubling = "{ ...F0 }" + numbered(50, "fragment F<n> on Query { x: q { ...F<n+1> } y: q { ...F<n+1> } }")
                + "fragment F50 on Query { a }";

        assertThat(answer("graphql.is_valid", "{" + " q { a }".repeat(50_000) + "}", SCHEMA))
                .isEqualTo("true");
        assertThat(answer("graphql.is_valid", "{ q".repeat(250) + "{ a }" + "}".repeat(250), SCHEMA))
                .isEqualTo("true");
        assertThat(answer("graphql.is_valid", doubling, SCHEMA)).isEqualTo("true");
        assertThat(answer("graphql.schema_is_valid", numbered(20_000, "input I<n> { i: I<n+1>! }") + "scalar I20000"))
                .isEqualTo("true");
    }
}
