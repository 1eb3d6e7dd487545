package io.regolith.builtin.schema;

import io.regolith.builtin.number.Numbers;
import io.regolith.builtin.number.ShortestText;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The keywords for numbers, which compare exactly. */
final class NumberKeywords {
    private NumberKeywords() {}

    /** The two ends of a range. {@code inside} is the sign of a comparison with the bound that passes. */
    private enum End {
        LOWER("minimum", "exclusiveMinimum", Stage.MINIMUM, 1, "number_gt", "Must be greater than "),
        UPPER("maximum", "exclusiveMaximum", Stage.MAXIMUM, -1, "number_lt", "Must be less than ");

        private final String keyword;
        private final String exclusiveKeyword;
        private final Stage stage;
        private final int inside;
        private final String violation;
        private final String demand;

        End(String keyword, String exclusiveKeyword, Stage stage, int inside, String violation, String demand) {
            this.keyword = keyword;
            this.exclusiveKeyword = exclusiveKeyword;
            this.stage = stage;
            this.inside = inside;
            this.violation = violation;
            this.demand = demand;
        }
    }

    static void read(Keywords keywords) {
        if (keywords.get("multipleOf") instanceof RegoValue written) {
            if (!(written instanceof RegoNumber number)) {
                throw Faults.invalidType("Number", "multipleOf");
            }
            BigDecimal divisor = exact(number, keywords);
            if (divisor.signum() <= 0) {
                throw Faults.of("multipleOf must be strictly greater than 0");
            }
            check(
                    keywords,
                    Stage.MULTIPLE,
                    value -> Numbers.isMultiple(value, divisor),
                    "multiple_of",
                    "Must be a multiple of ",
                    divisor);
        }
        read(keywords, End.LOWER);
        read(keywords, End.UPPER);
    }

    private static void read(Keywords keywords, End end) {
        RegoValue bound = keywords.get(end.keyword);
        if (bound != null && !(bound instanceof RegoNumber)) {
            throw Faults.notOf(end.keyword, "a Number");
        }
        RegoValue exclusive = exclusive(keywords, end);
        // In draft 4 the exclusive keyword is a flag on the other one.
        boolean flagged = RegoBoolean.TRUE.equals(exclusive);
        if (bound instanceof RegoNumber number && !flagged) {
            BigDecimal limit = exact(number, keywords);
            check(
                    keywords,
                    end.stage,
                    value -> value.compareTo(limit) != -end.inside,
                    end.violation + "e",
                    end.demand + "or equal to ",
                    limit);
        }
        if ((flagged ? bound : exclusive) instanceof RegoNumber number) {
            BigDecimal limit = exact(number, keywords);
            check(keywords, end.stage, value -> value.compareTo(limit) == end.inside, end.violation, end.demand, limit);
        }
    }

    private static @Nullable RegoValue exclusive(Keywords keywords, End end) {
        List<String> types =
                switch (keywords.draft()) {
                    case V4 -> List.of("boolean");
                    case V6, V7 -> List.of("number");
                    case HYBRID -> List.of("boolean", "number");
                };
        RegoValue exclusive = keywords.get(end.exclusiveKeyword);
        if (exclusive != null && !types.contains(exclusive.kind().typeName())) {
            throw Faults.invalidType(String.join("/", types), end.exclusiveKeyword);
        }
        if (exclusive instanceof RegoBoolean && keywords.get(end.keyword) == null) {
            throw Faults.of(end.exclusiveKeyword + " cannot be used without " + end.keyword);
        }
        return exclusive;
    }

    private static BigDecimal exact(RegoNumber number, Keywords keywords) {
        return Numbers.exact(number, keywords.budget());
    }

    private static void check(
            Keywords keywords,
            Stage stage,
            Predicate<BigDecimal> passes,
            String type,
            String demand,
            BigDecimal operand) {
        String description = demand + ShortestText.GENERAL.of(operand);
        long work = operand.precision() + Math.abs((long) operand.scale());
        keywords.check(stage, RegoNumber.class, (number, findings) -> {
            findings.budget().steps(work);
            if (!passes.test(Numbers.exact(number, findings.budget()))) {
                findings.report(type, description);
            }
        });
    }
}
