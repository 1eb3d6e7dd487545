package io.regolith.door.opa;

import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.RevisionId;
import io.regolith.catalog.ServedPolicy;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.compile.RegoSource;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the rules that stored data is in the way of. OPA allows no value at a rule's path, nor a scalar above it. */
@Singleton
final class Collisions {
    private record Rules(RevisionId revision, Map<List<String>, Location> firstDefinitions) {}

    private volatile @Nullable Rules latest;

    /** The engine has the last word, but knows neither the functions nor where each rule stands. */
    List<Diagnostic> between(ServedPolicy policy, RegoObject data) {
        List<Diagnostic> found = rulesOf(policy.files()).firstDefinitions().entrySet().stream()
                .filter(rule -> isOccupied(data, rule.getKey()))
                .map(rule -> new Diagnostic(
                        Diagnostic.COMPILE_ERROR,
                        "conflicting rule for data path " + String.join("/", rule.getKey()) + " found",
                        rule.getValue()))
                .toList();
        return found.isEmpty() && policy.revisionBody() instanceof Executable revision
                ? revision.program().checkData(data)
                : found;
    }

    private static boolean isOccupied(RegoObject data, List<String> path) {
        RegoValue value = data;
        for (String name : path) {
            if (!(value instanceof RegoObject object)) {
                return value != null;
            }
            value = object.get(name);
        }
        return value != null;
    }

    /** A data write must not read the modules, so they are read once for each revision. */
    private Rules rulesOf(PolicyFiles files) {
        Rules known = latest;
        if (known == null || !known.revision().equals(files.revision())) {
            Map<List<String>, Location> definitions = new LinkedHashMap<>();
            files.modules()
                    .forEach((file, module) -> new RegoSource(module.rego())
                            .definitions()
                            .forEach(rule -> definitions.putIfAbsent(
                                    rule.path(), new Location(Store.withIds(file), rule.row(), 1))));
            known = new Rules(files.revision(), definitions);
            latest = known;
        }
        return known;
    }
}
