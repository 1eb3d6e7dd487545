package io.regolith.door.git;

import io.regolith.validation.ConfigSchema;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JSON Schemas that the gate both publishes and enforces. */
final class Schemas {
    private static final String OPERATION = "operation";
    private static final String SUFFIX = ".json";

    private static final Map<String, ConfigSchema> BY_FILE = Stream.concat(
                    Stream.of(DocumentKind.values()).map(DocumentKind::folder), Stream.of(OPERATION))
            .map(name -> name + SUFFIX)
            .collect(Collectors.toUnmodifiableMap(
                    file -> file, file -> new ConfigSchema(Schemas.class, "schemas/" + file)));

    private Schemas() {}

    static Optional<ConfigSchema> inFile(String file) {
        return Optional.ofNullable(BY_FILE.get(file));
    }

    static ConfigSchema of(DocumentKind kind) {
        return inFile(kind.folder() + SUFFIX).orElseThrow();
    }

    static ConfigSchema ofOperation() {
        return inFile(OPERATION + SUFFIX).orElseThrow();
    }
}
