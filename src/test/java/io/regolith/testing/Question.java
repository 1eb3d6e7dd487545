package io.regolith.testing;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something to ask both Regolith and {@code opa eval}. Input and data are JSON. */
public record Question(
        Map<String, String> modules, String path, @Nullable String input, String data, boolean strict) {

    public static Question of(String module, String path) {
        return new Question(Map.of("policy.rego", module), path, null, "{}", false);
    }

    public Question withInput(String json) {
        return new Question(modules, path, json, data, strict);
    }

    public Question withData(String json) {
        return new Question(modules, path, input, json, strict);
    }

    public Question at(String otherPath) {
        return new Question(modules, otherPath, input, data, strict);
    }

    List<String> segments() {
        return path.isEmpty() ? List.of() : List.of(path.split("/"));
    }
}
