package io.regolith.builtin.template;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.encoding.UrlPart;
import io.regolith.builtin.format.GoFormat;
import io.regolith.builtin.format.GoValue;
import io.regolith.builtin.text.TextBuilder;
import io.regolith.value.RegoText;
import io.regolith.value.Utf8;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** The functions that a template can call. */
final class Functions {
    /** How Go writes a missing value. */
    static final String NO_VALUE = "<no value>";

    private static final int ANY = Integer.MAX_VALUE;

    private static final Map<String, Definition> ALL = Map.ofEntries(
            define("and", 1, ANY, (arguments, _) -> arguments.getLast()),
            define("or", 1, ANY, (arguments, _) -> arguments.getLast()),
            define("not", 1, 1, (arguments, _) -> new GoValue.Bool(!Comparisons.isTrue(arguments.getFirst()))),
            define("eq", 2, ANY, (arguments, _) -> new GoValue.Bool(equalsAny(arguments))),
            define("ne", 2, 2, (arguments, _) -> new GoValue.Bool(!equalsAny(arguments))),
            ordering("lt", order -> order < 0),
            ordering("le", order -> order <= 0),
            ordering("gt", order -> order > 0),
            ordering("ge", order -> order >= 0),
            define("len", 1, 1, (arguments, _) -> new GoValue.Int(Indexing.length(arguments.getFirst()))),
            define("index", 1, ANY, (arguments, _) -> Indexing.index(arguments.getFirst(), rest(arguments))),
            define("slice", 1, ANY, (arguments, _) -> Indexing.slice(arguments.getFirst(), rest(arguments))),
            define("print", 0, ANY, (arguments, budget) -> new GoValue.Text(print(arguments, budget))),
            define("println", 0, ANY, Functions::println),
            define("printf", 1, ANY, Functions::printf),
            escaper("html", Functions::escapeHtml),
            escaper("js", Functions::escapeJavaScript),
            escaper("urlquery", codePoint -> UrlPart.QUERY.escape(Character.toString(codePoint))),
            define("call", 1, ANY, (arguments, _) -> {
                throw BuiltinException.failed("a " + arguments.getFirst().typeName() + " cannot be called");
            }));

    private Functions() {}

    static boolean exists(String name) {
        return ALL.containsKey(name);
    }

    /** Whether this argument is the function's result, so that the later ones are not evaluated. */
    static boolean isDecidedBy(String name, GoValue argument) {
        return Comparisons.isTrue(argument) ? name.equals("or") : name.equals("and");
    }

    /** Whether a string that the function returns is new, rather than one that it was given. */
    static boolean makesText(String name) {
        return !name.equals("and") && !name.equals("or") && !name.equals("index");
    }

    static GoValue call(String name, List<GoValue> arguments, Budget budget) {
        Definition function = Objects.requireNonNull(ALL.get(name));
        if (arguments.size() < function.fewest() || arguments.size() > function.most()) {
            throw BuiltinException.failed(name + " cannot take " + arguments.size() + " arguments");
        }
        for (GoValue argument : arguments) {
            budget.steps(argument instanceof GoValue.Text text ? text.value().length() : 1);
        }
        return function.body().apply(arguments, budget);
    }

    /** The argument where Go wants exactly a string, which a variable's number is not. */
    static String string(GoValue value) {
        if (value instanceof GoValue.Text text && text.typeName().equals(GoValue.Text.STRING)) {
            return text.value();
        }
        throw BuiltinException.failed("a string is needed, not a " + value.typeName());
    }

    private static boolean equalsAny(List<GoValue> arguments) {
        return rest(arguments).stream().anyMatch(other -> Comparisons.areEqual(arguments.getFirst(), other));
    }

    /** Puts a space between two arguments if neither is text. */
    private static String print(List<GoValue> arguments, Budget budget) {
        var out = new TextBuilder(budget);
        boolean afterText = true;
        for (GoValue argument : arguments) {
            boolean isText = argument instanceof GoValue.Text;
            out.append(afterText || isText ? "" : " ").append(GoFormat.print(argument, budget));
            afterText = isText;
        }
        return out.build();
    }

    private static GoValue println(List<GoValue> arguments, Budget budget) {
        var out = new TextBuilder(budget);
        for (int i = 0; i < arguments.size(); i++) {
            out.append(i == 0 ? "" : " ").append(GoFormat.print(arguments.get(i), budget));
        }
        return new GoValue.Text(out.append('\n').build());
    }

    private static GoValue printf(List<GoValue> arguments, Budget budget) {
        return new GoValue.Text(GoFormat.printf(string(arguments.getFirst()), rest(arguments), budget));
    }

    private static String escapeHtml(int codePoint) {
        return switch (codePoint) {
            case '"' -> "&#34;";
            case '\'' -> "&#39;";
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            default -> Character.toString(codePoint == 0 ? Utf8.REPLACEMENT : codePoint);
        };
    }

    private static String escapeJavaScript(int codePoint) {
        if ("\\'\"".indexOf(codePoint) >= 0) {
            return "\\" + (char) codePoint;
        }
        boolean plain =
                "<>&=".indexOf(codePoint) < 0 && (codePoint == 0x7F || RegoText.isPrintable(Utf8.rune(codePoint)));
        return plain ? Character.toString(codePoint) : "\\u%04X".formatted(codePoint);
    }

    private static List<GoValue> rest(List<GoValue> arguments) {
        return arguments.subList(1, arguments.size());
    }

    private static Map.Entry<String, Definition> ordering(String name, IntPredicate holds) {
        return define(
                name,
                2,
                2,
                (arguments, _) ->
                        new GoValue.Bool(holds.test(Comparisons.order(arguments.getFirst(), arguments.getLast()))));
    }

    private static Map.Entry<String, Definition> escaper(String name, IntFunction<String> escape) {
        return define(name, 0, ANY, (arguments, budget) -> {
            List<GoValue> shown = arguments.stream()
                    .map(argument -> argument instanceof GoValue.Nil ? new GoValue.Text(NO_VALUE) : argument)
                    .toList();
            var out = new TextBuilder(budget);
            print(shown, budget).codePoints().mapToObj(escape).forEach(out::append);
            return new GoValue.Text(out.build());
        });
    }

    private static Map.Entry<String, Definition> define(String name, int fewest, int most, Body body) {
        return Map.entry(name, new Definition(fewest, most, body));
    }

    private record Definition(int fewest, int most, Body body) {}

    private interface Body {
        GoValue apply(List<GoValue> arguments, Budget budget);
    }
}
