package io.regolith.door.dcm;

import io.regolith.builtin.Budget;
import io.regolith.builtin.number.Numbers;
import io.regolith.validation.ValueSchema;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The schemas on one field. A value must fit each of them on its own, so no keyword of a later one can undo an earlier
 * one. Merging them serves only to show them to later policies, and to refuse a policy that plainly asks for more.
 */
final class FieldConstraint {
    private static final String ALL_OF = "allOf";
    private static final Set<String> LOWER_BOUNDS =
            Set.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");
    private static final Set<String> UPPER_BOUNDS =
            Set.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");

    private final String path;
    private final String firstPolicy;
    private final Budget budget;
    private final List<Layer> layers = new ArrayList<>();
    private final Map<String, RegoValue> merged = new HashMap<>();

    /** What does not merge into one value of its keyword. */
    private final Set<RegoValue> alsoRequired = new LinkedHashSet<>();

    private record Layer(String policy, RegoObject schema) {}

    FieldConstraint(String path, String firstPolicy, Budget budget) {
        this.path = path;
        this.firstPolicy = firstPolicy;
        this.budget = budget;
    }

    void tighten(String policy, RegoObject schema) throws Verdict.Stop {
        RegoObject.Builder layer = RegoObject.builder();
        for (int position = 0; position < schema.size(); position++) {
            String keyword = ((RegoString) schema.keyAt(position)).value();
            RegoValue later = schema.valueAt(position);
            RegoValue earlier = merged.putIfAbsent(keyword, later);
            if (earlier == null) {
                layer.put(keyword, later);
            } else if (hasRightType(keyword, later)) {
                layer.put(keyword, later);
                merged.put(
                        keyword,
                        merge(keyword, earlier, later).orElseThrow(() -> loosened(policy, keyword, earlier, later)));
            }
        }
        layers.add(new Layer(policy, layer.build()));
    }

    RegoObject toJson() {
        budget.steps((long) merged.size() + alsoRequired.size());
        RegoObject.Builder json = RegoObject.builder();
        merged.forEach(json::put);
        if (!alsoRequired.isEmpty()) {
            List<RegoValue> own = merged.get(ALL_OF) instanceof RegoArray schemas ? schemas.values() : List.of();
            json.put(
                    ALL_OF,
                    RegoArray.copyOf(
                            Stream.concat(own.stream(), alsoRequired.stream()).toList()));
        }
        return json.build();
    }

    Optional<String> violation(RegoValue value) {
        for (Layer layer : layers) {
            Optional<String> reason = ValueSchema.violation(layer.schema(), value, budget);
            if (reason.isPresent()) {
                String tightened =
                        layer.policy().equals(firstPolicy) ? "" : ", as policy '" + layer.policy() + "' demands";
                return Optional.of(describe(reason.get() + tightened));
            }
        }
        return Optional.empty();
    }

    String describe(String reason) {
        return "field '%s': %s (constrained by policy '%s')".formatted(path, reason, firstPolicy);
    }

    /** As in DCM, a later value of the wrong type leaves the earlier one in force. */
    private static boolean hasRightType(String keyword, RegoValue value) {
        return switch (keyword) {
            case "enum" -> value instanceof RegoArray;
            case "pattern" -> value instanceof RegoString;
            default -> value instanceof RegoNumber || !isNumeric(keyword);
        };
    }

    private static boolean isNumeric(String keyword) {
        return LOWER_BOUNDS.contains(keyword) || UPPER_BOUNDS.contains(keyword) || keyword.equals("multipleOf");
    }

    /** Empty if the later value is an attempt to loosen the earlier one. */
    private Optional<RegoValue> merge(String keyword, RegoValue earlier, RegoValue later) {
        if (Exact.equal(earlier, later, budget) || !hasRightType(keyword, earlier)) {
            return Optional.of(earlier);
        }
        if (isNumeric(keyword)) {
            return Optional.of(later).filter(_ -> isTighter(keyword, (RegoNumber) earlier, (RegoNumber) later));
        }
        return switch (keyword) {
            case "const" -> Optional.empty();
            case "enum" -> intersection((RegoArray) earlier, (RegoArray) later);
            default -> {
                alsoRequired.add(RegoObject.of(keyword, earlier));
                alsoRequired.add(RegoObject.of(keyword, later));
                yield Optional.of(earlier);
            }
        };
    }

    private boolean isTighter(String keyword, RegoNumber earlier, RegoNumber later) {
        if (keyword.equals("multipleOf")) {
            BigDecimal divisor = Numbers.exact(earlier, budget).abs();
            return divisor.signum() == 0 || Numbers.isMultiple(Numbers.exact(later, budget), divisor);
        }
        return LOWER_BOUNDS.contains(keyword) == (Exact.compare(later, earlier, budget) > 0);
    }

    private Optional<RegoValue> intersection(RegoArray earlier, RegoArray later) {
        // Values that are exactly equal are equal in Rego too, so only those need a closer look.
        Map<RegoValue, List<RegoValue>> alike = later.values().stream().collect(Collectors.groupingBy(value -> value));
        List<RegoValue> common = earlier.values().stream()
                .filter(value -> alike.getOrDefault(value, List.of()).stream()
                        .anyMatch(other -> Exact.equal(value, other, budget)))
                .toList();
        return common.isEmpty() ? Optional.empty() : Optional.of(RegoArray.copyOf(common));
    }

    private Verdict.Stop loosened(String policy, String keyword, RegoValue earlier, RegoValue later) {
        return Verdict.CONFLICT.stoppingAt(
                policy,
                "Policy '%s' attempted to loosen constraint on field '%s' set by higher-priority policy '%s'"
                        .formatted(policy, path, firstPolicy),
                "cannot change %s from %s to %s"
                        .formatted(keyword, JsonWriter.PLAIN.toText(earlier), JsonWriter.PLAIN.toText(later)));
    }
}
