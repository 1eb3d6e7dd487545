package io.regolith.api;

import io.regolith.compile.AdHocQuery;
import io.regolith.decision.Query;
import io.regolith.decision.Trials;
import io.regolith.http.Problem;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The body of a try. It is read as a Rego value, so that the numbers in its input and data keep every digit. */
record TryRequest(
        Map<String, String> modules,
        RegoObject data,
        @Nullable String adHocQuery,
        Query query,
        Trials.Io io,
        boolean explain,
        boolean timing) {
    private static final List<String> FIELDS =
            List.of("modules", "path", "query", "data", "input", "strict", "io", "explain", "timing");
    private static final Pattern SLASH = Pattern.compile("/");

    /** Throws a {@link Problem} with status 400 that names the bad field. */
    static TryRequest of(RegoValue body) {
        if (!(body instanceof RegoObject fields)) {
            throw Problem.invalid("the body must be an object with the fields " + FIELDS);
        }
        for (RegoValue name : fields.keys()) {
            if (!FIELDS.contains(((RegoString) name).value())) {
                throw Problem.invalid("there is no field " + name + "; the fields are " + FIELDS);
            }
        }
        String adHocQuery = optional(fields, "query", RegoString.class, "a string of Rego")
                .map(RegoString::value)
                .orElse(null);
        if (adHocQuery != null && fields.get("path") instanceof RegoString) {
            throw Problem.invalid("give either \"path\" or \"query\"");
        }
        return new TryRequest(
                adHocQuery != null && fields.get("modules") == null ? Map.of() : modules(fields),
                optional(fields, "data", RegoObject.class, "an object").orElse(RegoObject.EMPTY),
                adHocQuery,
                new Query(
                        adHocQuery == null ? path(fields) : AdHocQuery.PATH,
                        fields.get("input"),
                        flag(fields, "strict") ? Query.BuiltinErrors.STRICT : Query.BuiltinErrors.LENIENT),
                flag(fields, "io") ? Trials.Io.ALLOWED : Trials.Io.REFUSED,
                flag(fields, "explain"),
                flag(fields, "timing"));
    }

    private static boolean flag(RegoObject fields, String name) {
        return optional(fields, name, RegoBoolean.class, "true or false")
                .map(RegoBoolean::value)
                .orElse(false);
    }

    private static Map<String, String> modules(RegoObject fields) {
        Map<String, String> modules = new HashMap<>();
        required(fields, "modules", RegoObject.class, "an object of file names and their Rego")
                .forEach((name, text) -> {
                    if (!(text instanceof RegoString rego)) {
                        throw Problem.invalid("the module " + name + " must be a string");
                    }
                    modules.put(((RegoString) name).value(), rego.value());
                });
        return modules;
    }

    private static List<String> path(RegoObject fields) {
        String path = required(fields, "path", RegoString.class, "a string such as \"example/allow\"")
                .value();
        return SLASH.splitAsStream(path).filter(part -> !part.isEmpty()).toList();
    }

    private static <T> T required(RegoObject fields, String name, Class<T> type, String expectation) {
        return optional(fields, name, type, expectation)
                .orElseThrow(() -> Problem.invalid("\"" + name + "\" is missing; it must be " + expectation));
    }

    private static <T> Optional<T> optional(RegoObject fields, String name, Class<T> type, String expectation) {
        RegoValue value = fields.get(name);
        if (value == null || value instanceof RegoNull) {
            return Optional.empty();
        }
        if (!type.isInstance(value)) {
            throw Problem.invalid("\"" + name + "\" must be " + expectation);
        }
        return Optional.of(type.cast(value));
    }
}
