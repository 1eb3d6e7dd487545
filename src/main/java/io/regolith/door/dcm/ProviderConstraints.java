package io.regolith.door.dcm;

import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.pattern.Regex;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which service providers a chain's policies still allow. */
final class ProviderConstraints {
    private static final String ALLOW_LIST = "allow_list";
    private static final String PATTERNS = "patterns";

    private final Budget budget;
    private final List<String> patterns = new ArrayList<>();

    /** Empty until some policy gives a list, and never again after that. */
    private List<String> allowed = List.of();

    ProviderConstraints(Budget budget) {
        this.budget = budget;
    }

    /** As later policies see them. */
    RegoObject toJson() {
        budget.steps((long) allowed.size() + patterns.size());
        RegoObject.Builder json = RegoObject.builder();
        if (!allowed.isEmpty()) {
            json.put(ALLOW_LIST, RegoArray.ofStrings(allowed));
        }
        if (!patterns.isEmpty()) {
            json.put(PATTERNS, RegoArray.ofStrings(patterns));
        }
        return json.build();
    }

    void add(String policy, RegoObject constraints) throws Verdict.Stop {
        List<String> listed = strings(constraints.get(ALLOW_LIST));
        if (!listed.isEmpty()) {
            List<String> common = allowed.isEmpty()
                    ? listed
                    : listed.stream().filter(new HashSet<>(allowed)::contains).toList();
            if (common.isEmpty()) {
                throw conflict(
                        policy, "the allow list %s shares no provider with the earlier %s".formatted(listed, allowed));
            }
            allowed = common;
        }
        patterns.addAll(strings(constraints.get(PATTERNS)));
    }

    void check(String policy, RegoString selected) throws Verdict.Stop {
        String provider = selected.value();
        if (!allowed.isEmpty() && !allowed.contains(provider)) {
            throw conflict(policy, "provider '%s' is not in the allow list %s".formatted(provider, allowed));
        }
        for (String pattern : patterns) {
            try {
                if (!Regex.of(pattern, budget).occursIn(provider, budget)) {
                    throw conflict(
                            policy, "provider '%s' does not match the pattern '%s'".formatted(provider, pattern));
                }
            } catch (BuiltinException malformed) {
                throw conflict(policy, "the pattern '%s' is invalid: %s".formatted(pattern, malformed.getMessage()));
            }
        }
    }

    private static List<String> strings(@Nullable RegoValue list) {
        List<RegoValue> items = list instanceof RegoArray array ? array.values() : List.of();
        return items.stream()
                .filter(RegoString.class::isInstance)
                .map(item -> ((RegoString) item).value())
                .toList();
    }

    private static Verdict.Stop conflict(String policy, String detail) {
        return Verdict.CONFLICT.stoppingAt(
                policy, "Policy '" + policy + "' selected a service provider that violates constraints", detail);
    }
}
