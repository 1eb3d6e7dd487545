package io.regolith.validation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.networknt.schema.Schema;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.value.RegoValue;
import java.util.Optional;

/** The JSON Schema that a policy's results should fit. Safe to share between threads. */
public final class OutputSchema {
    /** Equal files are one object, so a schema is compiled once and kept for as long as a revision holds its file. */
    private static final Cache<Content, OutputSchema> COMPILED =
            Caffeine.newBuilder().weakKeys().build();

    private final Schema schema;

    private OutputSchema(Schema schema) {
        this.schema = schema;
    }

    /** Whether the files hold a schema, without compiling it. A blank file is none, as in XFSC. */
    public static boolean isIn(PolicyFiles files) {
        return files.find(PolicyFiles.OUTPUT_SCHEMA)
                .filter(file ->
                        COMPILED.getIfPresent(file) != null || !file.text().isBlank())
                .isPresent();
    }

    /** Compiles the schema on first use. */
    public static Optional<OutputSchema> of(PolicyFiles files) throws CompileException {
        if (!isIn(files)) {
            return Optional.empty();
        }
        Content file = files.find(PolicyFiles.OUTPUT_SCHEMA).orElseThrow();
        OutputSchema compiled = COMPILED.getIfPresent(file);
        if (compiled == null) {
            compiled = new OutputSchema(new SchemaCompiler(file).compile());
            COMPILED.put(file, compiled);
        }
        return Optional.of(compiled);
    }

    /**
     * Where a result first breaks the schema. It names places and no values, so it can go to the log.
     *
     * @throws io.regolith.builtin.EvaluationException if the check passes a limit, and so has no answer
     */
    public Optional<String> violation(RegoValue result, Limits limits) {
        return Validator.within(limits, () -> Validator.breaches(schema, Nodes.of(result))).stream()
                .findFirst()
                .map(breach -> "result#" + breach.inDocument() + " breaks " + PolicyFiles.OUTPUT_SCHEMA + "#"
                        + breach.inSchema());
    }
}
