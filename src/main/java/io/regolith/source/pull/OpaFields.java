package io.regolith.source.pull;

import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.ConfigFile;
import io.regolith.settings.Fields;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads values from one OPA configuration, and notes the keys that nothing reads. */
final class OpaFields {
    private final UrlOrigin origin;
    private final Set<String> ignored = new TreeSet<>();

    /** Only the operator's configuration may name files, or hosts that the egress guard would refuse. */
    OpaFields(UrlOrigin origin) {
        this.origin = origin;
    }

    UrlOrigin origin() {
        return origin;
    }

    Set<String> ignored() {
        return Collections.unmodifiableSet(ignored);
    }

    void knowOnly(Fields fields, String... names) {
        fields.names().stream()
                .filter(name -> !List.of(names).contains(name))
                .forEach(name -> ignored.add(fields.pathTo(name)));
    }

    /** OPA would go on with the name of a variable that is not set, which as a key anyone could guess. */
    Optional<String> text(Fields fields, String name) {
        return fields.get(name, text -> {
            if (ConfigFile.VARIABLE.matcher(text).find()) {
                throw new IllegalArgumentException(
                        origin == UrlOrigin.OPERATOR
                                ? "names a variable that is not set"
                                : "names a variable, which only the config file itself may do");
            }
            return text;
        });
    }

    String requiredText(Fields fields, String name) {
        return text(fields, name).orElseThrow(() -> fields.invalid("needs " + name));
    }

    /** A mapping of names to texts. */
    Map<String, String> texts(Fields fields, String name) {
        Map<String, String> texts = new TreeMap<>();
        fields.section(name)
                .ifPresent(section -> section.names().forEach(key -> texts.put(key, requiredText(section, key))));
        return texts;
    }

    Map<String, Secret> secrets(Fields fields, String name) {
        return texts(fields, name).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> Secret.of(entry.getValue())));
    }

    /** The content of the file that a field names. */
    Optional<Secret> file(Fields fields, String name) {
        return text(fields, name).map(path -> Secret.inFile(local(fields, name, path)));
    }

    /** As in OPA, a relative path starts at the working directory. */
    Path local(Fields fields, String name, String path) {
        if (origin != UrlOrigin.OPERATOR) {
            throw fields.invalid(name, "names a file, which only the config file itself may do");
        }
        return fields.checked(name, path, Format.PATH::parse);
    }
}
