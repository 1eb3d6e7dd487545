package io.regolith.api;

import io.regolith.access.Role;
import io.regolith.builtin.Limits;
import io.regolith.catalog.PolicyId;
import io.regolith.decision.log.Filter;
import io.regolith.decision.log.OutcomeKind;
import io.regolith.decision.log.Pointer;
import io.regolith.http.Callers;
import io.regolith.http.Problem;
import io.regolith.settings.Format;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose decisions. Take it as a {@code @BeanParam}. An empty one counts as absent. */
public record DecisionParams(
        @RestQuery @Parameter(description = "repository/group/name/version") @Nullable
        String policy,

        @RestQuery @Parameter(description = "A revision's hash, or the start of it") @Nullable
        String revision,

        @RestQuery @Parameter(description = "At this RFC 3339 time or later") @Nullable
        String from,

        @RestQuery @Parameter(description = "Before this RFC 3339 time") @Nullable
        String to,

        @RestQuery @Parameter(description = "defined, undefined or error") @Nullable
        String outcome,

        @RestQuery @Nullable String caller,
        @RestQuery @Nullable String door,
        @RestQuery @Nullable String evaluationId,
        @RestQuery @Nullable String traceId,

        @RestQuery @Parameter(description = "A JSON pointer and a value, such as /input/user=alice")
        List<String> field) {

    private static final List<String> NAMES = List.of(
            "policy", "revision", "from", "to", "outcome", "caller", "door", "evaluationId", "traceId", "field");
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());

    /** A parameter that went unnoticed would pass all decisions off as the ones that were asked for. */
    static void requireKnown(UriInfo request, String... others) {
        List<String> known = Stream.concat(NAMES.stream(), Stream.of(others)).toList();
        request.getQueryParameters().forEach((name, values) -> {
            if (!known.contains(name)) {
                throw invalid(name, "is not a parameter; there are " + String.join(", ", known));
            }
            if (values.size() > 1 && !name.equals("field")) {
                throw invalid(name, "can be given only once");
            }
        });
    }

    /** Keeps to the caller's repositories. A search by field tells what inputs hold, so it needs the right to them. */
    Filter toFilter(RoutingContext exchange) {
        Role role = field.stream().allMatch(String::isEmpty) ? Role.READ : Role.INPUTS;
        Callers.requireSomewhere(exchange, role);
        Filter filter = Filter.ALL.within(Callers.of(exchange).scope(role));
        filter = narrow(filter, policy, (all, text) -> all.policy(policyId(text)));
        filter = narrow(filter, revision, (all, text) -> all.revision(hex("revision", text)));
        filter = narrow(filter, from, (all, text) -> all.from(time("from", text)));
        filter = narrow(filter, to, (all, text) -> all.to(time("to", text)));
        filter = narrow(
                filter, outcome, (all, text) -> all.outcome(parse("outcome", text, Format.oneOf(OutcomeKind.class))));
        filter = narrow(filter, caller, Filter::caller);
        filter = narrow(filter, door, (all, text) -> all.door(word("door", text)));
        filter = narrow(filter, evaluationId, Filter::evaluationId);
        filter = narrow(filter, traceId, (all, text) -> all.traceId(hex("traceId", text)));
        for (String condition : field) {
            filter = narrow(filter, condition, DecisionParams::withField);
        }
        return filter;
    }

    static Filter narrow(Filter filter, @Nullable String text, BiFunction<Filter, String, Filter> condition) {
        return given(text).map(value -> condition.apply(filter, value)).orElse(filter);
    }

    static Optional<String> given(@Nullable String text) {
        return Optional.ofNullable(text).filter(value -> !value.isEmpty());
    }

    static <T> Optional<T> optional(String name, @Nullable String text, Format<T> format) {
        return given(text).map(value -> parse(name, value, format));
    }

    static Optional<UUID> id(String text) {
        return UUID_TEXT.matcher(text).matches() ? Optional.of(UUID.fromString(text)) : Optional.empty();
    }

    static <T> T parse(String name, String text, Format<T> format) {
        try {
            return format.parse(text);
        } catch (IllegalArgumentException unfit) {
            throw invalid(name, String.valueOf(unfit.getMessage()));
        }
    }

    /** The plus of an offset arrives as a space unless the client has escaped it. */
    static Instant time(String name, String text) {
        try {
            return OffsetDateTime.parse(text.replace(' ', '+')).toInstant();
        } catch (DateTimeParseException _) {
            throw invalid(name, "must be an RFC 3339 time, such as 2030-01-31T12:00:00Z");
        }
    }

    static Problem invalid(String name, String problem) {
        return new Problem(400, "invalid_parameter", name + " " + problem);
    }

    private static PolicyId policyId(String text) {
        return PolicyId.ifValid(text).orElseThrow(() -> invalid("policy", "must be repository/group/name/version"));
    }

    private static String hex(String name, String text) {
        if (!text.matches("\\p{XDigit}+")) {
            throw invalid(name, "must be hexadecimal digits");
        }
        return text.toLowerCase(Locale.ROOT);
    }

    private static String word(String name, String text) {
        if (!text.matches("[\\w-]+")) {
            throw invalid(name, "must be one word");
        }
        return text.toLowerCase(Locale.ROOT);
    }

    private static Filter withField(Filter filter, String condition) {
        String[] sides = condition.split("=", 2);
        return Pointer.parse(sides[0])
                .filter(pointer -> sides.length == 2
                        && List.of("input", "result").contains(pointer.tokens().getFirst()))
                .map(pointer -> filter.field(pointer, value(sides[1])))
                .orElseThrow(() -> invalid(
                        "field", "must be a pointer into /input or /result and a value, such as /result/allow=false"));
    }

    /** What is not JSON is a string. */
    private static RegoValue value(String text) {
        try {
            return JSON.read(text);
        } catch (JsonException _) {
            return RegoString.of(text);
        }
    }
}
