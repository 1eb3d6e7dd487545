package io.regolith.decision.log;

import io.regolith.access.Scope;
import io.regolith.catalog.PolicyId;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which records a search is for: those that meet all of its conditions. Immutable. */
public final class Filter {
    public static final Filter ALL = new Filter(List.of(), List.of());

    private final List<Condition> conditions;
    private final List<Predicate<DecisionRecord>> checks;

    /** SQL with one parameter. */
    private record Condition(String sql, Object parameter) {}

    private Filter(List<Condition> conditions, List<Predicate<DecisionRecord>> checks) {
        this.conditions = conditions;
        this.checks = checks;
    }

    public Filter policy(PolicyId policy) {
        return and("policy = ?", policy.toString());
    }

    public Filter within(Scope scope) {
        return switch (scope) {
            case Scope.All() -> this;
            case Scope.Only(Set<String> repositories) ->
                and("split_part(policy, '/', 1) = ANY (?)", repositories.toArray(String[]::new));
        };
    }

    /** Takes a revision's hash, or the start of it. */
    public Filter revision(String hash) {
        return and("starts_with(encode(revision, 'hex'), ?)", hash);
    }

    /** At this time or later. */
    public Filter from(Instant time) {
        return and("id >= ?", IdTimes.firstAt(time));
    }

    /** Before this time. */
    public Filter to(Instant time) {
        return before(IdTimes.firstAt(time));
    }

    /** Older than this decision, which need not exist. */
    public Filter before(UUID id) {
        return and("id < ?", id);
    }

    public Filter outcome(OutcomeKind outcome) {
        return and("outcome = ?", outcome.stored);
    }

    public Filter caller(String caller) {
        return and("caller = ?", Utf8.encode(caller));
    }

    public Filter door(String door) {
        return and("door = ?", door);
    }

    public Filter evaluationId(String id) {
        return and("evaluation_id = ?", Utf8.encode(id));
    }

    public Filter traceId(String id) {
        return and("trace_id = ?", id);
    }

    /**
     * With this value in the input or the result.
     *
     * @param pointer begins with {@code /input} or {@code /result}
     */
    public Filter field(Pointer pointer, RegoValue wanted) {
        Predicate<DecisionRecord> check = record -> {
            RegoValue root = pointer.beginsWith("input") ? record.input() : record.result();
            return root != null
                    && pointer.rest().finds(root, found -> asJson(found).equals(wanted));
        };
        // A string has one spelling, so the database can pass over the records that lack it.
        Filter coarse =
                wanted instanceof RegoString ? and("position(? IN detail) > 0", ValueCodec.toBytes(wanted)) : this;
        return new Filter(coarse.conditions, appended(checks, check));
    }

    Filter id(UUID id) {
        return and("id = ?", id);
    }

    String sql() {
        return conditions.isEmpty()
                ? "true"
                : conditions.stream().map(Condition::sql).collect(Collectors.joining(" AND "));
    }

    List<Object> parameters() {
        return conditions.stream().map(Condition::parameter).toList();
    }

    /** Whether {@link #sql} says it all. */
    boolean isExact() {
        return checks.isEmpty();
    }

    /** Whether a record that {@link #sql} selects also meets the conditions that SQL cannot check. */
    boolean confirms(DecisionRecord record) {
        return checks.stream().allMatch(check -> check.test(record));
    }

    private Filter and(String sql, Object parameter) {
        return new Filter(appended(conditions, new Condition(sql, parameter)), checks);
    }

    /** A search knows sets only as the arrays that JSON makes of them. */
    private static RegoValue asJson(RegoValue value) {
        if (value instanceof RegoObject object) {
            RegoObject.Builder json = RegoObject.builder();
            JsonWriter.withStringKeys(object).forEach((key, entry) -> json.put(key, asJson(entry)));
            return json.build();
        }
        return value instanceof RegoCollection elements
                ? RegoArray.copyOf(
                        elements.values().stream().map(Filter::asJson).toList())
                : value;
    }

    private static <T> List<T> appended(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
