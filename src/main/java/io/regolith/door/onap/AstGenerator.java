package io.regolith.door.onap;

import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.compile.SyntaxTrees;
import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;

/** Parses a module for {@code /generateast}. */
@Singleton
final class AstGenerator {
    private static final RegoString GENERATED = RegoString.of("generated");

    private final Opa opa;

    AstGenerator(Opa opa) {
        this.opa = opa;
    }

    /** Blocks, and throws a {@link Problem} if the module is neither Rego v0 nor v1. */
    RegoValue parse(String module) {
        try {
            return withoutMarks(SyntaxTrees.parse(opa, PolicyFiles.POLICY, module));
        } catch (CompileException faults) {
            throw new Problem(400, PdpDialect.EVALUATION_ERROR, "failed to parse policy: " + faults.getMessage());
        }
    }

    /** OPA marks the {@code true} that it gives a rule without a body. ONAP's older one does not, and clients compare. */
    private static RegoValue withoutMarks(RegoValue node) {
        return switch (node) {
            case RegoArray array ->
                RegoArray.copyOf(
                        array.values().stream().map(AstGenerator::withoutMarks).toList());
            case RegoObject object -> {
                RegoObject.Builder copy = RegoObject.builder();
                (object.get("terms") == null ? object : object.without(GENERATED))
                        .forEach((key, value) -> copy.put(key, withoutMarks(value)));
                yield copy.build();
            }
            default -> node;
        };
    }
}
