package io.regolith.engine;

import static io.regolith.testing.Differential.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes small random programs. Values come from a handful of scalars and keys, so that tests often hold and lookups
 * often hit. Rules use only earlier rules, so there is no recursion.
 */
final class ProgramGenerator {
    private static final int MAX_NESTING = 2;

    private final Random random;
    private final String root;
    private final List<String> documents = new ArrayList<>();
    private final List<String> functions = new ArrayList<>();
    private boolean explicitNegation;
    private int names;

    /** All packages and stored data of the program are under {@code data.<name>}. */
    ProgramGenerator(Random random, String name) {
        this.random = random;
        this.root = "data." + name;
    }

    /** The modules by file name. The last rule of the package {@code main} is {@code result}. */
    Map<String, String> modules() {
        Map<String, String> modules = new LinkedHashMap<>();
        for (String library : List.of("a", "b")) {
            modules.put(
                    root + "." + library + ".rego",
                    module("lib." + library, () -> libraryRule("a") + libraryRule("b")));
        }
        modules.put(root + ".rego", module("main", () -> repeat(2, 5, "", this::rule) + result()));
        return modules;
    }

    /** Stored data that sits beside the program's packages. */
    String data() {
        return "{\"stored\": %s, \"lib\": {\"c\": %s}}".formatted(document(random, 2), document(random, 1));
    }

    static String document(Random random, int depth) {
        Supplier<String> inner =
                () -> depth == 0 || random.nextInt(3) == 0 ? scalar(random) : document(random, depth - 1);
        return depth < 2 && random.nextInt(3) == 0
                ? "[%s, %s]".formatted(inner.get(), inner.get())
                : "{\"a\": %s, \"b\": %s, \"c\": %s}".formatted(inner.get(), inner.get(), inner.get());
    }

    private static String scalar(Random random) {
        return pick(random, "\"a\"", "\"a\"", "\"b\"", "\"c\"", "0", "1", "1", "true", "false", "null");
    }

    private String module(String name, Supplier<String> rules) {
        explicitNegation = random.nextInt(4) == 0;
        return "package %s.%s\n%s\nid(x) := x\n%s"
                .formatted(
                        root.substring("data.".length()),
                        name,
                        explicitNegation ? "import future.keywords" : "",
                        rules.get());
    }

    private String libraryRule(String name) {
        return "%s := id(%s) if id(input.%s)\n".formatted(name, document(random, 1), key());
    }

    private String result() {
        String entries =
                documents.stream().map(name -> "[x | x := " + name + "]").collect(Collectors.joining(", "));
        return "result := [" + entries + "]\n";
    }

    private String rule() {
        String name = fresh("r");
        boolean function = random.nextInt(5) == 0;
        String definitions = function ? repeat(1, 2, "", () -> function(name)) : documentRule(name);
        (function ? functions : documents).add(name);
        return definitions;
    }

    private String documentRule(String name) {
        return switch (random.nextInt(9)) {
            case 0 -> optionalDefault(name) + repeat(1, 3, "", () -> definition(_ -> name));
            case 7 -> "default %s := %s\n".formatted(name, random.nextBoolean() ? scalar(random) : document(random, 1));
            case 1 -> optionalDefault(name) + definition(scope -> name + " := " + term(scope, 1));
            case 2 ->
                repeat(
                                2,
                                3,
                                " else",
                                () -> definition(scope -> " := " + term(scope, 1))
                                        .stripTrailing())
                        .transform(chain -> name + chain + "\n");
            case 3, 4 -> repeat(1, 3, "", () -> definition(scope -> name + " contains " + term(scope, 1)));
            case 5 ->
                repeat(
                        1,
                        2,
                        "",
                        () -> definition(scope -> "%s[%s] := %s".formatted(name, untyped(scope), term(scope, 1))));
            case 6 ->
                definition(scope ->
                        "%s[%s][%s] contains %s".formatted(name, untyped(scope), untyped(scope), term(scope, 1)));
            default -> optionalDefault(name) + guardedDefinitions(name);
        };
    }

    /** Enough bodies with equality tests for the index to be used. */
    private String guardedDefinitions(String name) {
        boolean oneValue = random.nextBoolean();
        return repeat(
                5,
                12,
                "",
                () -> "%s := %s if { %s }\n"
                        .formatted(
                                name,
                                oneValue ? "true" : scalar(random),
                                repeat(
                                        1,
                                        3,
                                        "; ",
                                        () -> random.nextInt(5) == 0
                                                ? body(new ArrayList<>(), MAX_NESTING)
                                                : "input.%s%s == %s"
                                                        .formatted(
                                                                key(),
                                                                random.nextBoolean() ? "" : "." + key(),
                                                                scalar(random)))));
    }

    private String optionalDefault(String name) {
        return random.nextBoolean() ? "" : "default %s := %s\n".formatted(name, scalar(random));
    }

    private String function(String name) {
        List<String> scope = new ArrayList<>(List.of(fresh("x")));
        String body = body(scope, 0);
        return "%s(%s) := id(%s) if { %s }\n".formatted(name, scope.getFirst(), term(scope, 1), body);
    }

    private String definition(Function<List<String>, String> head) {
        List<String> scope = new ArrayList<>();
        String body = body(scope, 0);
        return head.apply(scope) + " if { " + body + " }\n";
    }

    private String body(List<String> scope, int nesting) {
        int known = scope.size();
        String expressions = repeat(1, 3, "; ", () -> expression(scope, nesting));
        // The compiler refuses some variables that nothing uses.
        return scope.size() == known ? expressions : expressions + "; _ = " + scope.subList(known, scope.size());
    }

    private String expression(List<String> scope, int nesting) {
        return switch (random.nextInt(nesting < MAX_NESTING ? 13 : 10)) {
            case 0, 1 -> "some %2$s, %3$s in %1$s".formatted(untyped(scope), declare(scope), declare(scope));
            case 2 -> "%2$s := %1$s".formatted(untyped(scope), declare(scope));
            case 3, 4 -> test(scope);
            case 5, 6 -> "not " + test(scope);
            case 7 -> "%2$s := %1$s".formatted(modified(scope), declare(scope));
            case 8 -> pick(random, "", "not ") + test(scope) + modifiers(scope);
            case 9 -> "[%2$s, %3$s] := %1$s".formatted(untyped(scope), declare(scope), declare(scope));
            case 10 -> every(new ArrayList<>(scope), nesting);
            case 11 -> logical(scope, nesting);
            default -> "%2$s := id(%1$s)".formatted(comprehension(new ArrayList<>(scope), nesting), declare(scope));
        };
    }

    private String logical(List<String> scope, int nesting) {
        if (!explicitNegation) {
            return "walk(%s, [%s, %s])".formatted(untyped(scope), "_", declare(scope));
        }
        Supplier<String> operand = () -> "{ " + body(new ArrayList<>(scope), nesting + 1) + " }";
        return random.nextBoolean()
                ? "not " + operand.get()
                : operand.get() + pick(random, " and ", " or ") + operand.get();
    }

    private String test(List<String> scope) {
        return random.nextInt(3) == 0
                ? reference(scope)
                : untyped(scope) + pick(random, " == ", " != ", " != ", " < ", " in ") + untyped(scope);
    }

    private String every(List<String> scope, int nesting) {
        return "every %2$s in %1$s { _ = %2$s; %3$s }"
                .formatted(untyped(scope), declare(scope), body(scope, nesting + 1));
    }

    private String comprehension(List<String> scope, int nesting) {
        String body = body(scope, nesting + 1);
        return switch (random.nextInt(3)) {
            case 0 -> "[%s | %s]".formatted(term(scope, 1), body);
            case 1 -> "{%s | %s}".formatted(term(scope, 1), body);
            default -> "{%s: %s | %s}".formatted(untyped(scope), term(scope, 1), body);
        };
    }

    private String modified(List<String> scope) {
        String expression = untyped(scope) + modifiers(scope);
        return random.nextInt(4) == 0 ? "id($\"{" + expression + "}\")" : expression;
    }

    private String modifiers(List<String> scope) {
        List<String> targets = new ArrayList<>(
                List.of("input", "input." + key(), root + ".stored." + key(), root + ".lib.a.a", "count"));
        targets.addAll(functions);
        Collections.shuffle(targets, random);
        return targets.stream()
                .limit(random.nextInt(1, 4))
                .map(target -> " with " + target + " as "
                        + (target.equals("count") ? "2" : target.contains(".") ? term(scope, 0) : document(random, 1)))
                .collect(Collectors.joining());
    }

    /** A term whose type the compiler cannot know, so that any use of it compiles. */
    private String untyped(List<String> scope) {
        return random.nextInt(4) == 0 ? "id(" + term(scope, 1) + ")" : reference(scope);
    }

    private String term(List<String> scope, int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 7)) {
            case 0 -> scalar(random);
            case 2 -> "[%s, %s]".formatted(term(scope, depth - 1), term(scope, depth - 1));
            case 3 -> "{\"%s\": %s}".formatted(key(), term(scope, depth - 1));
            case 4 -> "count(%s)".formatted(reference(scope));
            default -> reference(scope);
        };
    }

    private String reference(List<String> scope) {
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> scope.isEmpty() ? "input" : oneOf(scope);
            case 3 -> root + ".stored" + steps(scope);
            case 4 -> documents.isEmpty() ? "input" : "id(" + oneOf(documents) + ")";
            case 5 -> functions.isEmpty() ? "input" : oneOf(functions) + "(" + term(scope, 0) + ")";
            case 6 -> "%s.lib[%s]%s".formatted(root, scope.isEmpty() ? "input.a" : oneOf(scope), steps(scope));
            default -> "input" + steps(scope);
        };
    }

    private String steps(List<String> scope) {
        return repeat(
                0,
                2,
                "",
                () -> scope.isEmpty() || random.nextInt(3) > 0
                        ? "." + pick(random, "a", "b")
                        : "[" + oneOf(scope) + "]");
    }

    private String key() {
        return pick(random, "a", "b", "c");
    }

    private String declare(List<String> scope) {
        scope.add(fresh("x"));
        return scope.getLast();
    }

    private String fresh(String prefix) {
        return prefix + names++;
    }

    private String oneOf(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String repeat(int least, int most, String separator, Supplier<String> part) {
        return Stream.generate(part).limit(random.nextInt(least, most + 1)).collect(Collectors.joining(separator));
    }
}
