package io.regolith.opabundle;

import io.regolith.builtin.Limits;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import io.regolith.value.SavedText;
import java.util.Set;

/** Reads the files of a bundle that hold a value. */
final class Documents {
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());

    /** The size of a file has its own limit. This one is for what aliases can make of it. */
    private static final YamlReader YAML = new YamlReader(Limits.DEFAULT.depth(), 1L << 30);

    private static final Set<String> YAML_NAMES = Set.of("data.yaml", "data.yml");

    private Documents() {}

    static boolean isData(String path) {
        return OpaBundle.nameOf(path).equals("data.json") || YAML_NAMES.contains(OpaBundle.nameOf(path));
    }

    static RegoValue read(String path, byte[] content) throws InvalidBundleException {
        try {
            return YAML_NAMES.contains(OpaBundle.nameOf(path))
                    ? YAML.readOnlyDocument(SavedText.decode(content)).value()
                    : JSON.read(content);
        } catch (JsonException | YamlException malformed) {
            throw new InvalidBundleException(path + ": " + malformed.getMessage());
        }
    }
}
