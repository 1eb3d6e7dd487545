package io.regolith.builtin.schema;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.schema.Subschema.Check;
import io.regolith.builtin.schema.Subschema.Constant;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One schema object while it is compiled: reads its keywords by type, and collects the checks made of them. */
final class Keywords {
    private final RegoObject schema;
    private final Draft draft;
    private final Compiler compiler;
    private final Map<Stage, List<Check>> checks = new EnumMap<>(Stage.class);

    Keywords(RegoObject schema, Draft draft, Compiler compiler) {
        this.schema = schema;
        this.draft = draft;
        this.compiler = compiler;
    }

    static boolean isSchema(RegoValue value) {
        return value instanceof RegoObject || value instanceof RegoBoolean;
    }

    RegoObject schema() {
        return schema;
    }

    Draft draft() {
        return draft;
    }

    Budget budget() {
        return compiler.budget();
    }

    /** Counts memory that a check holds on to. */
    void charge(long bytes) {
        compiler.charge(bytes);
    }

    /** Adds a check that values of other types pass. */
    <T extends RegoValue> void check(Stage stage, Class<T> type, BiConsumer<T, Findings> check) {
        checks.computeIfAbsent(stage, _ -> new ArrayList<>()).add((value, findings) -> {
            if (type.isInstance(value)) {
                check.accept(type.cast(value), findings);
            }
        });
    }

    List<Check> checks() {
        return checks.values().stream().flatMap(List::stream).toList();
    }

    @Nullable
    RegoValue get(String keyword) {
        return schema.get(keyword);
    }

    /** A keyword that earlier drafts ignore. */
    @Nullable
    RegoValue since(Draft first, String keyword) {
        return draft.compareTo(first) < 0 ? null : get(keyword);
    }

    @Nullable
    String string(String keyword) {
        return switch (get(keyword)) {
            case null -> null;
            case RegoString string -> string.value();
            default -> throw Faults.invalidType("string", keyword);
        };
    }

    List<RegoValue> array(String keyword) {
        return switch (get(keyword)) {
            case null -> List.of();
            case RegoArray array -> array.values();
            default -> throw Faults.notOf(keyword, "an array");
        };
    }

    /** The bounds on a count, from a pair of keywords such as {@code minItems} and {@code maxItems}. */
    record Bounds(long min, long max) {
        boolean constrain() {
            return min > 0 || max < Long.MAX_VALUE;
        }
    }

    Bounds bounds(String subject) {
        return new Bounds(count("min" + subject, 0), count("max" + subject, Long.MAX_VALUE));
    }

    /** As {@link #bounds}, for the pairs that OPA does not allow to contradict each other. */
    Bounds orderedBounds(String subject) {
        Bounds bounds = bounds(subject);
        if (bounds.min() > bounds.max()) {
            throw Faults.of("min" + subject + " cannot be greater than max" + subject);
        }
        return bounds;
    }

    private long count(String keyword, long absent) {
        return switch (get(keyword)) {
            case null -> absent;
            case RegoNumber number when number.text().equals("-0") -> 0;
            case RegoNumber number
            when number.isLong() -> {
                if (number.longValue() < 0) {
                    throw Faults.of(keyword + " must be greater than or equal to 0");
                }
                yield number.longValue();
            }
            default -> throw Faults.notOf(keyword, "an integer");
        };
    }

    Subschema compile(RegoValue subschema) {
        return compiler.compile(subschema, draft);
    }

    /** Compiles a subschema, with its own fault for a value that can be none. */
    Subschema compile(RegoValue subschema, Supplier<BuiltinException> fault) {
        if (!isSchema(subschema)) {
            throw fault.get();
        }
        return compile(subschema);
    }

    /** The schema for further items or properties, which may be a boolean even in draft 4. */
    Subschema additional(String keyword) {
        return switch (get(keyword)) {
            case null -> Subschema.ANYTHING;
            case RegoBoolean allowed -> new Constant(allowed.value());
            case RegoValue other -> compile(other, () -> Faults.invalidType("boolean/" + Faults.SCHEMA, keyword));
        };
    }
}
