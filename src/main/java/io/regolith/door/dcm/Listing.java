package io.regolith.door.dcm;

import static io.regolith.door.dcm.DcmDialect.invalid;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that filter, order and page the policies. An empty one counts as absent. */
public record Listing(
        @RestQuery("max_page_size")
        @Parameter(schema = @Schema(type = SchemaType.INTEGER, minimum = "1", maximum = "1000", defaultValue = "50"))
        @Nullable
        String maxPageSize,

        @RestQuery("page_token") @Parameter(description = "The next_page_token of the page before") @Nullable
        String pageToken,

        @RestQuery @Parameter(example = "policy_type='GLOBAL' AND enabled=true") @Nullable
        String filter,

        @RestQuery("order_by") @Parameter(example = "priority desc,display_name") @Nullable
        String orderBy) {

    private static final int DEFAULT_PAGE = 50;
    private static final int MAX_PAGE = 1000;
    private static final Pattern BY_TYPE = Pattern.compile("policy_type\\s*=\\s*'(GLOBAL|USER)'");
    private static final Pattern BY_ENABLED = Pattern.compile("enabled\\s*=\\s*(true|false)");
    private static final String AND = " AND ";

    private static final Map<String, Comparator<Policy>> ORDERS = Map.of(
            "priority", Comparator.comparingLong(Policy::priority),
            "display_name",
                    Comparator.comparing(Policy::displayName, String.CASE_INSENSITIVE_ORDER)
                            .thenComparing(Policy::displayName),
            "create_time", Comparator.comparing(Policy::created));

    /** The page that was asked for. Ties keep the order that they have in the list, so pages do not overlap. */
    RegoObject pageOf(List<Policy> policies) {
        List<Policy> found =
                policies.stream().filter(condition()).sorted(order()).toList();
        int start = Math.clamp(offset(), 0, found.size());
        int end = Math.min(found.size(), start + size());
        List<RegoObject> page =
                found.subList(start, end).stream().map(Policy::toJson).toList();
        RegoObject.Builder answer = RegoObject.builder().put("policies", RegoArray.copyOf(page));
        if (end < found.size()) {
            answer.put(
                    "next_page_token",
                    Base64.getEncoder().encodeToString(Integer.toString(end).getBytes(US_ASCII)));
        }
        return answer.build();
    }

    private int size() {
        if (maxPageSize == null || maxPageSize.isEmpty()) {
            return DEFAULT_PAGE;
        }
        try {
            int size = Integer.parseInt(maxPageSize);
            if (size < 1 || size > MAX_PAGE) {
                throw invalid("Invalid page size", "max_page_size must be between 1 and " + MAX_PAGE);
            }
            return size;
        } catch (NumberFormatException _) {
            throw new Problem(400, DcmDialect.BAD_PARAMETER, "max_page_size: it must be an integer");
        }
    }

    /** As in DCM, a token that cannot be read gives the first page. */
    private long offset() {
        try {
            return pageToken == null
                    ? 0
                    : Long.parseLong(new String(Base64.getDecoder().decode(pageToken), US_ASCII));
        } catch (IllegalArgumentException _) {
            return 0;
        }
    }

    /** DCM has no grammar for filters: it searches for the two terms that it knows, and ignores the rest. */
    private Predicate<Policy> condition() {
        if (filter == null || filter.isEmpty()) {
            return _ -> true;
        }
        String type = termIn(filter, BY_TYPE);
        String enabled = termIn(filter, BY_ENABLED);
        if ((type == null && enabled == null) || filter.indexOf(AND) != filter.lastIndexOf(AND)) {
            throw invalid(
                    "Invalid filter expression",
                    "A filter is policy_type='GLOBAL' or 'USER', enabled=true or false, or both with AND between them");
        }
        return policy -> (type == null || policy.type().name().equals(type))
                && (enabled == null || policy.enabled() == Boolean.parseBoolean(enabled));
    }

    private static @Nullable String termIn(String filter, Pattern term) {
        Matcher match = term.matcher(filter);
        return match.find() ? match.group(1) : null;
    }

    private Comparator<Policy> order() {
        Map<String, Comparator<Policy>> byField = new LinkedHashMap<>();
        for (String item : Objects.requireNonNullElse(orderBy, "").split(",", -1)) {
            if (!item.isBlank()) {
                List<String> words = List.of(item.strip().split("\\s+"));
                byField.putIfAbsent(words.getFirst(), order(words));
            }
        }
        return byField.values().stream().reduce(Comparator::thenComparing).orElse(Policy.CHAIN_ORDER);
    }

    private static Comparator<Policy> order(List<String> words) {
        Comparator<Policy> ascending = ORDERS.get(words.getFirst());
        if (ascending == null) {
            throw invalid("Invalid order_by field", "The fields are priority, display_name and create_time");
        }
        if (words.size() > 2) {
            throw invalid("Invalid order_by format", "Each item is a field, and perhaps asc or desc");
        }
        return switch (words.size() == 1 ? "asc" : words.getLast().toLowerCase(Locale.ROOT)) {
            case "asc" -> ascending;
            case "desc" -> ascending.reversed();
            default -> throw invalid("Invalid order_by direction", "The direction is asc or desc");
        };
    }
}
