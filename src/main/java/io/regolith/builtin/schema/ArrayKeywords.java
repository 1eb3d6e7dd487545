package io.regolith.builtin.schema;

import io.regolith.builtin.schema.Keywords.Bounds;
import io.regolith.builtin.schema.Subschema.Constant;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The keywords for arrays. */
final class ArrayKeywords {
    private ArrayKeywords() {}

    /** Reads what is asked of each item. */
    static void readItems(Keywords keywords) {
        RegoValue written = keywords.get("items");
        List<Subschema> schemas = new ArrayList<>();
        if (written != null) {
            for (RegoValue schema : written instanceof RegoArray tuple ? tuple.values() : List.of(written)) {
                schemas.add(keywords.compile(
                        schema, () -> Faults.invalidType(Faults.SCHEMA + "/" + Faults.SCHEMAS, "items")));
            }
        }
        Subschema additional = keywords.additional("additionalItems");
        if (schemas.isEmpty()) {
            return;
        }
        boolean closed = written instanceof RegoArray && additional.equals(new Constant(false));
        Subschema rest = written instanceof RegoArray ? additional : schemas.getFirst();
        keywords.check(Stage.ITEMS, RegoArray.class, (array, findings) -> {
            for (int index = 0; index < array.size(); index++) {
                if (closed && index == schemas.size()) {
                    findings.report("array_no_additional_items", "No additional items allowed on array");
                    return;
                }
                findings.adopt(attempt(index < schemas.size() ? schemas.get(index) : rest, array, index, findings));
            }
        });
    }

    /** Reads what is asked of the items together. */
    static void readContents(Keywords keywords) {
        Bounds size = keywords.bounds("Items");
        if (size.constrain()) {
            keywords.check(Stage.SIZE, RegoArray.class, (array, findings) -> checkSize(size, array, findings));
        }
        RegoValue unique = keywords.get("uniqueItems");
        if (unique != null && !(unique instanceof RegoBoolean)) {
            throw Faults.notOf("uniqueItems", "a boolean");
        }
        if (RegoBoolean.TRUE.equals(unique)) {
            keywords.check(Stage.UNIQUE, RegoArray.class, ArrayKeywords::checkUnique);
        }
        if (keywords.since(Draft.V6, "contains") instanceof RegoValue written) {
            Subschema wanted = keywords.compile(written);
            keywords.check(
                    Stage.CONTAINS, RegoArray.class, (array, findings) -> checkContains(wanted, array, findings));
        }
    }

    private static void checkSize(Bounds size, RegoArray array, Findings findings) {
        if (array.size() < size.min()) {
            findings.report("array_min_items", "Array must have at least " + size.min() + " items");
        }
        if (array.size() > size.max()) {
            findings.report("array_max_items", "Array must have at most " + size.max() + " items");
        }
    }

    private static void checkUnique(RegoArray array, Findings findings) {
        Map<String, Integer> lastSeen = new HashMap<>();
        for (int index = 0; index < array.size(); index++) {
            Integer earlier = lastSeen.put(Choices.identity(array.valueAt(index), findings.budget()), index);
            if (earlier != null) {
                findings.report("unique", "array items[" + earlier + "," + index + "] must be unique");
            }
        }
    }

    private static void checkContains(Subschema wanted, RegoArray array, Findings findings) {
        Findings nearest = null;
        for (int index = 0; index < array.size(); index++) {
            Findings attempt = attempt(wanted, array, index, findings);
            if (attempt.isValid()) {
                return;
            }
            nearest = attempt.orNearer(nearest);
        }
        findings.report("contains", "At least one of the items must match", nearest);
    }

    private static Findings attempt(Subschema schema, RegoArray array, int index, Findings findings) {
        return findings.attempt(schema, array.valueAt(index), Integer.toString(index));
    }
}
