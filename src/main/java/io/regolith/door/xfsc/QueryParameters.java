package io.regolith.door.xfsc;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.regolith.http.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the query of one request, and reports all its bad values together. An empty value counts as absent. */
final class QueryParameters {
    private static final int MAX_PATTERN_LENGTH = 256;

    /** RE2 writes counted repetitions out, so nested ones multiply. */
    private static final int MAX_REPETITIONS = 10_000;

    private static final java.util.regex.Pattern REPETITION = java.util.regex.Pattern.compile("[{,]([1-9]\\d*),?}");

    private final List<String> faults = new ArrayList<>();

    Optional<Boolean> flag(String name, @Nullable String value) {
        return switch (value == null ? "" : value) {
            case "" -> Optional.empty();
            case "1", "t", "T", "true", "TRUE", "True" -> Optional.of(true);
            case "0", "f", "F", "false", "FALSE", "False" -> Optional.of(false);
            default -> {
                refuse(name, value, "a boolean");
                yield Optional.empty();
            }
        };
    }

    /** Gives the action the parameter's name if its value is true. */
    void ifSet(String name, @Nullable String value, Consumer<String> action) {
        if (flag(name, value).orElse(false)) {
            action.accept(name);
        }
    }

    /** Finds the pattern anywhere in a text, in any letter case and in linear time. */
    Predicate<String> pattern(String name, @Nullable String value) {
        String expression = value == null ? "" : value;
        if (expression.length() > MAX_PATTERN_LENGTH || repetitions(expression) > MAX_REPETITIONS) {
            refuse(
                    name,
                    value,
                    "at most " + MAX_PATTERN_LENGTH + " characters, with at most " + MAX_REPETITIONS + " repetitions");
            return _ -> false;
        }
        try {
            Pattern pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
            return text -> pattern.matcher(text).find();
        } catch (PatternSyntaxException malformed) {
            refuse(name, value, "a regular expression: " + malformed.getDescription());
            return _ -> false;
        }
    }

    void requireValid() {
        if (!faults.isEmpty()) {
            throw new Problem(400, "invalid_parameter", String.join("; ", faults));
        }
    }

    private static double repetitions(String expression) {
        return REPETITION
                .matcher(expression)
                .results()
                .mapToDouble(count -> Double.parseDouble(count.group(1)))
                .reduce(1, (product, count) -> product * count);
    }

    private void refuse(String name, @Nullable String value, String expectation) {
        faults.add("invalid value \"%s\" for \"%s\", must be %s".formatted(value, name, expectation));
    }
}
