package io.regolith.builtin.schema;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.pattern.Regex;
import io.regolith.builtin.schema.Keywords.Bounds;
import io.regolith.builtin.schema.Subschema.Constant;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The keywords for objects. OPA goes through properties in a random order; here it is the order of their names. */
final class ObjectKeywords {
    private ObjectKeywords() {}

    private record PatternProperty(Regex pattern, Subschema schema) {}

    /** Reads what is asked of the properties that are there. */
    static void readMembers(Keywords keywords) {
        Map<RegoValue, Subschema> properties = new HashMap<>();
        object(keywords, "properties", () -> Faults.notOfType("Properties", "object"))
                .forEach((name, schema) -> properties.put(name, keywords.compile(schema)));
        Subschema additional = keywords.additional("additionalProperties");
        List<PatternProperty> patterns = new ArrayList<>();
        object(keywords, "patternProperties", () -> Faults.invalidType(Faults.SCHEMA, "patternProperties"))
                .forEach((name, schema) -> patterns.add(new PatternProperty(
                        StringKeywords.pattern(keywords, text(name), "Invalid regex pattern '" + text(name) + "'"),
                        keywords.compile(schema))));

        if (!properties.isEmpty()) {
            keywords.check(
                    Stage.PROPERTIES, RegoObject.class, (object, findings) -> checkNamed(properties, object, findings));
        }
        if (!patterns.isEmpty() || !additional.equals(Subschema.ANYTHING)) {
            keywords.check(
                    Stage.OTHER_PROPERTIES,
                    RegoObject.class,
                    (object, findings) -> object.forEach((name, value) -> {
                        if (!checkPatterns(patterns, text(name), value, findings) && !properties.containsKey(name)) {
                            checkAdditional(additional, text(name), value, findings);
                        }
                    }));
        }
        readPropertyNames(keywords);
        object(keywords, "dependencies", () -> Faults.notOfType("dependencies", "object"))
                .forEach((name, dependency) -> readDependency(keywords, name, dependency));
    }

    private static void checkNamed(Map<RegoValue, Subschema> properties, RegoObject object, Findings findings) {
        findings.budget().steps(object.size());
        for (int position = 0; position < object.size(); position++) {
            RegoValue name = object.keyAt(position);
            if (properties.get(name) instanceof Subschema schema) {
                findings.adopt(findings.attempt(schema, object.valueAt(position), text(name)));
            }
        }
    }

    /** Applies the schemas whose patterns match, and says whether there were any. */
    private static boolean checkPatterns(
            List<PatternProperty> patterns, String name, RegoValue value, Findings findings) {
        findings.budget().step();
        boolean matched = false;
        for (PatternProperty property : patterns) {
            if (StringKeywords.matches(property.pattern(), name, findings)) {
                findings.adopt(findings.attempt(property.schema(), value, name));
                matched = true;
            }
        }
        if (matched) {
            findings.reward();
        }
        return matched;
    }

    private static void checkAdditional(Subschema additional, String name, RegoValue value, Findings findings) {
        if (additional instanceof Constant(boolean accepts) && !accepts) {
            findings.report("additional_property_not_allowed", _ -> "Additional property " + name + " is not allowed");
        } else {
            findings.adopt(findings.attempt(additional, value, name));
        }
    }

    private static void readPropertyNames(Keywords keywords) {
        if (!(keywords.since(Draft.V6, "propertyNames") instanceof RegoValue written)) {
            return;
        }
        Subschema schema = keywords.compile(written, () -> Faults.invalidType(Faults.SCHEMA, "patternProperties"));
        keywords.check(Stage.PROPERTY_NAMES, RegoObject.class, (object, findings) -> {
            for (RegoValue name : object.keys()) {
                Findings attempt = findings.attempt(schema, name);
                if (!attempt.isValid()) {
                    findings.report(
                            "invalid_property_name", _ -> "Property name of \"" + text(name) + "\" does not match");
                    findings.adopt(attempt);
                }
            }
        });
    }

    private static void readDependency(Keywords keywords, RegoValue name, RegoValue dependency) {
        Subschema.Check check;
        if (dependency instanceof RegoArray names && names.values().stream().allMatch(RegoString.class::isInstance)) {
            check = (object, findings) -> {
                findings.budget().steps(names.size());
                for (RegoValue needed : names.values()) {
                    if (object.get(needed) == null) {
                        findings.report("missing_dependency", _ -> "Has a dependency on " + text(needed));
                    }
                }
            };
        } else {
            Subschema schema =
                    keywords.compile(dependency, () -> Faults.notOfType("Dependency", "Schema Or Array Of Strings"));
            check = (object, findings) -> findings.adopt(findings.attempt(schema, object));
        }
        keywords.check(Stage.DEPENDENCIES, RegoObject.class, (object, findings) -> {
            findings.budget().step();
            if (object.get(name) != null) {
                check.apply(object, findings);
            }
        });
    }

    /** Reads which properties must be there, and how many. */
    static void readPresence(Keywords keywords) {
        Bounds size = keywords.orderedBounds("Properties");
        if (size.constrain()) {
            keywords.check(Stage.SIZE, RegoObject.class, (object, findings) -> {
                if (object.size() < size.min()) {
                    findings.report("array_min_properties", "Must have at least " + size.min() + " properties");
                } else if (object.size() > size.max()) {
                    findings.report("array_max_properties", "Must have at most " + size.max() + " properties");
                }
            });
        }
        Set<RegoValue> required = new LinkedHashSet<>();
        for (RegoValue name : keywords.array("required")) {
            if (!(name instanceof RegoString)) {
                throw Faults.invalidType("string", "required");
            }
            if (!required.add(name)) {
                throw Faults.repeated("required");
            }
            keywords.charge(name.weight());
        }
        if (!required.isEmpty()) {
            keywords.check(
                    Stage.REQUIRED, RegoObject.class, (object, findings) -> checkRequired(required, object, findings));
        }
    }

    private static void checkRequired(Set<RegoValue> required, RegoObject object, Findings findings) {
        findings.budget().steps(required.size());
        for (RegoValue name : required) {
            if (object.get(name) == null) {
                findings.report("required", _ -> text(name) + " is required");
            } else {
                findings.reward();
            }
        }
    }

    private static RegoObject object(Keywords keywords, String keyword, Supplier<BuiltinException> fault) {
        return switch (keywords.get(keyword)) {
            case null -> RegoObject.EMPTY;
            case RegoObject object -> object;
            default -> throw fault.get();
        };
    }

    private static String text(RegoValue name) {
        return ((RegoString) name).value();
    }
}
