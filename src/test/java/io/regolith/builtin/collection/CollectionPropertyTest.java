package io.regolith.builtin.collection;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.Differential.pick;

import io.regolith.testing.Differential;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Collection functions agree with OPA on small values that share keys and members, of right and wrong types. */
class CollectionPropertyTest {
    private static final int DEPTH = 3;

    @Test
    void aggregatesSetsAndArrays() {
        Differential.check(250, random -> switch (random.nextInt(7)) {
            case 0 ->
                call(
                        pick(random, "count", "max", "min", "sort", "type_name", "union", "intersection"),
                        value(random, DEPTH));
            case 1 -> call(pick(random, "array.flatten", "array.reverse", "sum"), value(random, DEPTH));
            case 2 ->
                call(
                        pick(random, "equal", "neq", "lt", "lte", "gt", "gte", "internal.member_2", "array.concat"),
                        value(random, 1),
                        value(random, 2));
            case 3 -> call(pick(random, "and", "or", "minus"), set(random, 1), set(random, 1));
            case 4 -> call("internal.member_3", scalar(random), scalar(random), value(random, 1));
            case 5 ->
                "array.slice(%s, %d, %d)".formatted(array(random, 1), random.nextInt(-2, 5), random.nextInt(-2, 5));
            default -> "[pair | walk(%s, pair)]".formatted(value(random, DEPTH));
        });
    }

    @Test
    void objects() {
        Differential.check(250, random -> switch (random.nextInt(6)) {
            case 0 -> call("object.get", object(random, DEPTH), list(random, 3, () -> key(random)), "\"default\"");
            case 1 -> call(pick(random, "object.filter", "object.remove"), object(random, 2), value(random, 1));
            case 2 -> call("object.union", object(random, DEPTH), object(random, DEPTH));
            case 3 -> call("object.union_n", list(random, 5, () -> object(random, DEPTH)));
            case 4 ->
                call(
                        "object.subset",
                        list(random, 12, () -> pick(random, "0", "0", "1")),
                        list(random, 5, () -> pick(random, "0", "0", "1")));
            default -> call("object.subset", value(random, 2), value(random, 1));
        });
    }

    @Test
    void graphs() {
        Differential.check(60, random -> {
            Supplier<String> vertices = () -> list(random, 4, () -> Integer.toString(random.nextInt(6)));
            String graph = IntStream.range(0, 5)
                    .mapToObj(vertex -> vertex + ": " + vertices.get())
                    .collect(Collectors.joining(", ", "{", "}"));
            return call(pick(random, "graph.reachable", "graph.reachable_paths"), graph, vertices.get());
        });
    }

    @Test
    void pathsAndPatches() {
        Differential.check(300, random -> {
            String document = "{\"a\": %s, \"b\": [[0], {\"a\": 1}, %s], \"0\": {\"a\", [0]}}"
                    .formatted(object(random, 2), value(random, 2));
            return random.nextInt(3) == 0
                    ? call(pick(random, "json.filter", "json.remove"), document, list(random, 5, () -> path(random)))
                    : call("json.patch", document, list(random, 4, () -> operation(random)));
        });
    }

    private static String operation(Random random) {
        return "{\"op\": \"%s\", \"path\": %s, \"from\": %s, \"value\": %s}"
                .formatted(
                        pick(random, "add", "add", "remove", "replace", "move", "copy", "test"),
                        path(random),
                        path(random),
                        value(random, 1));
    }

    private static String path(Random random) {
        return switch (random.nextInt(8)) {
            case 0 -> pick(random, "[\"0\", [0]]", "[\"0\", [0], 0]", "[\"0\", \"a\"]", "[\"b\", 1]", "[\"b\", 0, 0]");
            case 1 -> literal(pick(random, "a", "//a/b", "/a/a/0", "/0/b", "/b/01", "/b/+1", "/b/-1", "/~0~1", "/"));
            case 2, 3 -> literal("/b/" + random.nextInt(3) + pick(random, "/0", "/a", "/-"));
            default -> literal(pick(random, "/a/a", "/a/b", "/b/0", "/b/1", "/b/2", "/b/-"));
        };
    }

    private static String call(String function, String... operands) {
        return Stream.of(operands)
                .map(operand -> "untyped(" + operand + ")")
                .collect(Collectors.joining(", ", function + "(", ")"));
    }

    private static String value(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> scalar(random);
            case 1 -> array(random, depth);
            case 2 -> set(random, depth);
            default -> object(random, depth);
        };
    }

    private static String scalar(Random random) {
        return random.nextInt(4) == 0 ? pick(random, "null", "true", "false", "1.5") : key(random);
    }

    private static String key(Random random) {
        return pick(random, "\"a\"", "\"b\"", "0", "1");
    }

    private static String array(Random random, int depth) {
        return list(random, 4, () -> value(random, depth - 1));
    }

    private static String set(Random random, int depth) {
        String array = array(random, depth);
        return array.equals("[]") ? "set()" : "{" + array.substring(1, array.length() - 1) + "}";
    }

    private static String object(Random random, int depth) {
        return Stream.of("\"a\"", "\"b\"", "1")
                .filter(_ -> random.nextInt(3) > 0)
                .map(key -> key + ": " + value(random, depth - 1))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String list(Random random, int sizeBound, Supplier<String> element) {
        return Stream.generate(element).limit(random.nextInt(sizeBound)).collect(Collectors.joining(", ", "[", "]"));
    }
}
