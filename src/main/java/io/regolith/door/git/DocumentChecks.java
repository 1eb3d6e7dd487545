package io.regolith.door.git;

import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.builtin.pattern.Regex;
import io.regolith.catalog.PolicyId;
import io.regolith.validation.Fault;
import io.regolith.value.Lookup;
import io.regolith.value.RegoObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a schema cannot say of a document that fits it. */
final class DocumentChecks {
    /** What {@code git check-ref-format} refuses. */
    private static final Pattern NOT_IN_A_REF =
            Pattern.compile("[\\x00-\\x20\\x7f~^:?*\\[\\\\]|\\.\\.|@\\{|/\\.|\\.lock(?:/|$)|\\.$");

    private final List<Fault> faults = new ArrayList<>();

    private DocumentChecks() {}

    static List<Fault> faults(DocumentName name, RegoObject document) {
        var checks = new DocumentChecks();
        switch (name.kind()) {
            case POLICY -> checks.policy(name.name(), document);
            case ACCESS_LIST -> checks.entries(document, List.of());
            case CONTRIBUTORS -> forEach(document, List.of(), "contributors", checks::entries);
            case BINDING -> checks.binding(document);
            case GROUP -> {}
        }
        return checks.faults;
    }

    private void policy(String name, RegoObject policy) {
        if (!Checked.text(Lookup.object(policy, "metadata"), "name").equals(name)) {
            faults.add(new Fault(List.of("metadata", "name"), "must be " + name + ", under which the policy is saved"));
        }
        Set<String> names = new HashSet<>();
        forEach(Lookup.object(policy, "spec"), List.of("spec"), "rules", (rule, place) -> {
            if (!names.add(Checked.text(rule, "name"))) {
                faults.add(new Fault(below(place, "name"), "is the name of an earlier rule too"));
            }
            forEach(rule, place, "conditions", this::condition);
        });
    }

    private void condition(RegoObject condition, List<Object> place) {
        if (!Checked.text(condition, "operator").endsWith("matches")) {
            return;
        }
        try {
            var _ = Regex.of(
                    Checked.text(condition, "value"),
                    Evaluation.builder(Limits.DEFAULT).build().budget());
        } catch (BuiltinException | EvaluationException invalid) {
            faults.add(new Fault(below(place, "value"), "is not an RE2 pattern: " + invalid.getMessage()));
        }
    }

    private void entries(RegoObject holder, List<Object> holderPlace) {
        forEach(holder, holderPlace, "policies", (entry, place) -> {
            if (NOT_IN_A_REF.matcher(Checked.text(entry, "obj")).find()) {
                faults.add(new Fault(below(place, "obj"), "is not a name that Git allows for a ref"));
            }
        });
    }

    private void binding(RegoObject binding) {
        List<String> policies = Checked.texts(binding, "rego");
        for (int index = 0; index < policies.size(); index++) {
            if (!Stream.of(policies.get(index).split("/", -1)).allMatch(PolicyId::isValidPart)) {
                faults.add(new Fault(List.of("rego", index), "needs in each of its parts " + PolicyId.PART_RULE));
            }
        }
    }

    private static void forEach(
            RegoObject holder, List<Object> place, String key, BiConsumer<RegoObject, List<Object>> check) {
        List<RegoObject> items = Checked.objects(holder, key);
        for (int index = 0; index < items.size(); index++) {
            check.accept(items.get(index), below(place, key, index));
        }
    }

    private static List<Object> below(List<Object> place, Object... steps) {
        return Stream.concat(place.stream(), Stream.of(steps)).toList();
    }
}
