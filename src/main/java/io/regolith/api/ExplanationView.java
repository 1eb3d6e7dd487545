package io.regolith.api;

import io.regolith.builtin.Fact;
import io.regolith.compile.RegoSource;
import io.regolith.engine.Explanation;
import io.regolith.engine.Explanation.RuleValue;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An explanation as JSON: each rule that ran with its source, and the outside calls. */
final class ExplanationView {
    private static final long MAX_WEIGHT = 16 << 20;
    private static final int MAX_SOURCE_LENGTH = 200;

    private final Map<Head, List<RegoValue>> definitions = new HashMap<>();

    private record Head(List<String> path, boolean isDefault) {}

    private ExplanationView(Map<String, String> modules) {
        new TreeMap<>(modules).forEach(this::index);
    }

    static RegoObject of(Explanation explanation, List<Fact> facts, Map<String, String> modules) {
        var view = new ExplanationView(modules);
        List<RegoObject> rules = new ArrayList<>();
        long weight = 0;
        for (RuleValue ran : explanation.rules()) {
            RegoObject rule = view.rule(ran);
            weight += rule.weight();
            if (weight > MAX_WEIGHT) {
                break;
            }
            rules.add(rule);
        }
        return RegoObject.builder()
                .put("rules", RegoArray.copyOf(rules))
                .put(
                        "calls",
                        RegoArray.copyOf(facts.stream().map(DecisionView::of).toList()))
                .put(
                        "truncated",
                        explanation.truncated()
                                || rules.size() < explanation.rules().size())
                .build();
    }

    private void index(String file, String module) {
        String[] lines = module.split("\n", -1);
        for (RegoSource.Definition definition : new RegoSource(module).definitions()) {
            String line = lines[definition.row() - 1];
            RegoObject place = RegoObject.builder()
                    .put("file", file)
                    .put("row", definition.row())
                    .put(
                            "source",
                            line.substring(0, Math.min(line.length(), MAX_SOURCE_LENGTH))
                                    .strip())
                    .build();
            // A head such as a.b[x] can belong to a rule of a shorter name.
            for (int length = 1; length <= definition.path().size(); length++) {
                definitions
                        .computeIfAbsent(
                                new Head(definition.path().subList(0, length), definition.isDefault()),
                                _ -> new ArrayList<>())
                        .add(place);
            }
        }
    }

    private RegoObject rule(RuleValue ran) {
        RegoObject.Builder rule = RegoObject.builder()
                .put("name", ran.name())
                .put(
                        "definitions",
                        RegoArray.copyOf(definitions.getOrDefault(new Head(ran.path(), ran.byDefault()), List.of())));
        if (ran.value() != null) {
            rule.put("value", ran.value());
        }
        if (!ran.arguments().isEmpty()) {
            rule.put("arguments", RegoArray.copyOf(ran.arguments()));
        }
        return rule.build();
    }
}
