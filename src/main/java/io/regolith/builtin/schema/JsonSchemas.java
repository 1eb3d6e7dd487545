package io.regolith.builtin.schema;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.Budget;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.value.JsonException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** {@code json.verify_schema} and {@code json.match_schema}. */
public final class JsonSchemas {
    private static final long CACHE_BYTES = 16L << 20;

    /** By a schema's text, since equal values can differ as schemas: {@code minLength} may be 1 but not 1.0. */
    private static final Cache<String, Compiled> SCHEMAS = Caffeine.newBuilder()
            .maximumWeight(CACHE_BYTES)
            .executor(Runnable::run)
            .weigher((String text, Compiled compiled) ->
                    Math.clamp(text.length() + compiled.bytes(), 0, Integer.MAX_VALUE))
            .build();

    private record Compiled(Subschema root, long bytes) {}

    private JsonSchemas() {}

    public static List<Builtin> all() {
        return List.of(
                Builtin.of("json.verify_schema", 1, JsonSchemas::verify),
                Builtin.of("json.match_schema", 2, JsonSchemas::match));
    }

    private static RegoValue verify(Call call) {
        try {
            schema(call.value(1), call.budget());
            return RegoArray.of(RegoBoolean.TRUE, RegoNull.NULL);
        } catch (BuiltinException fault) {
            return RegoArray.of(RegoBoolean.FALSE, RegoString.of("jsonschema: " + fault.getMessage()));
        }
    }

    private static RegoValue match(Call call) {
        Budget budget = call.budget();
        RegoValue document =
                call.value(1) instanceof RegoString text ? parse(text.value(), budget) : structure(call.value(1));
        List<RegoValue> errors = new ArrayList<>();
        long weight = 0;
        for (Violation violation : Findings.violations(schema(call.value(2), budget), document, budget)) {
            errors.add(violation.toValue());
            weight += errors.getLast().weight();
            budget.require(weight);
        }
        return RegoArray.of(RegoBoolean.of(errors.isEmpty()), RegoArray.copyOf(errors));
    }

    /** Compiles outside the cache's lock, so that no decision waits on another's budget. */
    private static Subschema schema(RegoValue operand, Budget budget) {
        String text =
                operand instanceof RegoString string ? string.value() : JsonWriter.PLAIN.toText(structure(operand));
        Compiled compiled = SCHEMAS.getIfPresent(text);
        if (compiled == null) {
            var compiler = new Compiler(budget);
            compiled = new Compiled(compiler.compileDocument(parse(text, budget)), compiler.bytes());
            SCHEMAS.put(text, compiled);
        }
        return compiled.root();
    }

    private static RegoValue structure(RegoValue operand) {
        if (operand instanceof RegoObject || operand instanceof RegoArray) {
            return operand;
        }
        throw BuiltinException.failed("wrong type, expected string or object");
    }

    private static RegoValue parse(String json, Budget budget) {
        try {
            return budget.readJson(json);
        } catch (JsonException _) {
            throw BuiltinException.failed("invalid JSON string");
        }
    }
}
