package io.regolith.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SpecificationVersion;
import io.regolith.builtin.Budget;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.EvaluationException;
import io.regolith.validation.Validator.Breach;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;

/** Checks a value against a JSON Schema 2020-12 that a policy has computed. {@code format} is not asserted. */
public final class ValueSchema {
    private static final SpecificationVersion DRAFT = SpecificationVersion.DRAFT_2020_12;
    private static final long CACHE_BYTES = 8L << 20;
    private static final int BYTES_PER_CHARACTER = 64;

    private static final Cache<String, Schema> COMPILED = Caffeine.newBuilder()
            .maximumWeight(CACHE_BYTES / BYTES_PER_CHARACTER)
            .executor(Runnable::run)
            .weigher((String text, Schema _) -> text.length())
            .build();

    private ValueSchema() {}

    /**
     * Why the value does not fit, if it does not. Nothing fits a schema that is itself invalid.
     *
     * @throws EvaluationException if the check passes a limit, and so has no answer
     */
    public static Optional<String> violation(RegoObject schema, RegoValue value, Budget budget) {
        try {
            return Validator.within(budget, () -> check(schema, value));
        } catch (SchemaException | BuiltinException unusable) {
            if (unusable.getCause() instanceof EvaluationException limit) {
                throw limit;
            }
            return Optional.of(invalid(String.valueOf(unusable.getMessage())));
        }
    }

    /** Compiles outside the cache's lock, so that no decision waits on another's budget. */
    private static Optional<String> check(RegoObject schema, RegoValue value) {
        String text = JsonWriter.PLAIN.toText(schema);
        Schema compiled = COMPILED.getIfPresent(text);
        if (compiled == null) {
            JsonNode document = Nodes.of(schema);
            List<Breach> faults = SchemaCompiler.faults(document, DRAFT);
            if (!faults.isEmpty()) {
                return first(faults).map(ValueSchema::invalid);
            }
            compiled = SchemaCompiler.load(document, DRAFT, false);
            COMPILED.put(text, compiled);
        }
        return first(Validator.breaches(compiled, Nodes.of(value)));
    }

    private static Optional<String> first(List<Breach> breaches) {
        return breaches.stream()
                .findFirst()
                .map(breach -> (breach.inDocument().isEmpty() ? "" : breach.inDocument() + " ") + breach.message());
    }

    private static String invalid(String cause) {
        return "the schema is invalid: " + cause;
    }
}
