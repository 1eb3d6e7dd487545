package io.regolith.builtin.schema;

import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keywords that combine schemas. */
final class LogicKeywords {
    private LogicKeywords() {}

    static void read(Keywords keywords) {
        readList(keywords, "oneOf", Stage.ONE_OF, LogicKeywords::oneOf);
        readList(keywords, "anyOf", Stage.ANY_OF, LogicKeywords::anyOf);
        readList(keywords, "allOf", Stage.ALL_OF, LogicKeywords::allOf);
        if (single(keywords, Draft.V4, "not") instanceof Subschema forbidden) {
            keywords.check(Stage.NOT, RegoValue.class, (value, findings) -> {
                if (findings.attempt(forbidden, value).isValid()) {
                    findings.report("number_not", "Must not validate the schema (not)");
                }
            });
        }
        readCondition(keywords);
    }

    private interface Combination {
        void apply(List<Subschema> schemas, RegoValue value, Findings findings);
    }

    private static void readList(Keywords keywords, String keyword, Stage stage, Combination combination) {
        List<Subschema> schemas = new ArrayList<>();
        for (RegoValue schema : keywords.array(keyword)) {
            schemas.add(keywords.compile(schema));
        }
        if (!schemas.isEmpty()) {
            keywords.check(stage, RegoValue.class, (value, findings) -> combination.apply(schemas, value, findings));
        }
    }

    private static @Nullable Subschema single(Keywords keywords, Draft since, String keyword) {
        RegoValue schema = keywords.since(since, keyword);
        return schema == null ? null : keywords.compile(schema, () -> Faults.notOf(keyword, "an object"));
    }

    private static void anyOf(List<Subschema> schemas, RegoValue value, Findings findings) {
        Findings nearest = null;
        for (Subschema schema : schemas) {
            Findings attempt = findings.attempt(schema, value);
            if (attempt.isValid()) {
                return;
            }
            nearest = attempt.orNearer(nearest);
        }
        findings.report("number_any_of", "Must validate at least one schema (anyOf)", nearest);
    }

    private static void oneOf(List<Subschema> schemas, RegoValue value, Findings findings) {
        Findings nearest = null;
        int matches = 0;
        for (Subschema schema : schemas) {
            Findings attempt = findings.attempt(schema, value);
            matches += attempt.isValid() ? 1 : 0;
            nearest = matches == 0 ? attempt.orNearer(nearest) : null;
        }
        if (matches != 1) {
            findings.report("number_one_of", "Must validate one and only one schema (oneOf)", nearest);
        }
    }

    private static void allOf(List<Subschema> schemas, RegoValue value, Findings findings) {
        boolean valid = true;
        for (Subschema schema : schemas) {
            Findings attempt = findings.attempt(schema, value);
            valid &= attempt.isValid();
            findings.adopt(attempt);
        }
        if (!valid) {
            findings.report("number_all_of", "Must validate all the schemas (allOf)");
        }
    }

    private static void readCondition(Keywords keywords) {
        Subschema condition = single(keywords, Draft.V7, "if");
        Subschema then = single(keywords, Draft.V7, "then");
        Subschema otherwise = single(keywords, Draft.V7, "else");
        if (condition == null) {
            return;
        }
        keywords.check(Stage.CONDITION, RegoValue.class, (value, findings) -> {
            boolean holds = findings.attempt(condition, value).isValid();
            Findings branch =
                    findings.attempt(Objects.requireNonNullElse(holds ? then : otherwise, Subschema.ANYTHING), value);
            if (!branch.isValid() && holds) {
                findings.report("condition_then", "Must validate \"then\" as \"if\" was valid", branch);
            } else if (!branch.isValid()) {
                findings.report("condition_else", "Must validate \"else\" as \"if\" was not valid", branch);
            }
        });
    }
}
