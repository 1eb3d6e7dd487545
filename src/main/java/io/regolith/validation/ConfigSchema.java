package io.regolith.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SpecificationVersion;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Limits;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Schema that ships with Regolith, both to be published for editors and to be enforced. It is read and compiled
 * on first use. Choices give clearer faults when written with {@code enum} and {@code if} than with {@code oneOf}.
 */
public final class ConfigSchema {
    private static final Limits LIMITS = Limits.DEFAULT.withDeadline(Duration.ofMinutes(1));

    private final Class<?> owner;
    private final String resource;
    private @Nullable Schema compiled;

    /** The resource's name is relative to the owner's package. */
    public ConfigSchema(Class<?> owner, String resource) {
        this.owner = owner;
        this.resource = resource;
    }

    /** The schema as it is published. */
    public byte[] json() {
        try (InputStream file = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
            return file.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Where a value breaks the schema. */
    public List<Fault> faults(RegoValue value) {
        try {
            return Validator.within(LIMITS, () -> {
                Schema schema = schema();
                return new FaultWording(schema.getSchemaNode())
                        .describe(Validator.allErrors(schema, Nodes.of(value)))
                        .limit(ConfigDocument.MAX_FAULTS)
                        .toList();
            });
        } catch (EvaluationException limit) {
            return List.of(new Fault(List.of(), "cannot be checked: " + limit.getMessage()));
        }
    }

    private synchronized Schema schema() {
        if (compiled == null) {
            compiled = Validator.newRegistry(SpecificationVersion.DRAFT_2020_12, true)
                    .getSchema(document());
            compiled.initializeValidators();
        }
        return compiled;
    }

    private JsonNode document() {
        try {
            return Nodes.of(new JsonReader(64).read(json()));
        } catch (JsonException malformed) {
            throw new IllegalStateException(resource + " is not JSON", malformed);
        }
    }
}
