package io.regolith.catalog;

import io.regolith.builtin.yaml.YamlDocument;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A small YAML mapping beside a policy, such as {@code release.yaml}, and the faults that its reader finds in it. */
public final class OptionsFile {
    private static final YamlReader YAML = new YamlReader(8, 1 << 20);

    private final String path;
    private final String faultCode;
    private final YamlDocument document;
    private final List<Diagnostic> faults = new ArrayList<>();

    private OptionsFile(String path, String faultCode, YamlDocument document) {
        this.path = path;
        this.faultCode = faultCode;
        this.document = document;
    }

    /** Parses the file that has one of these names, if there is one. */
    public static Optional<OptionsFile> find(PolicyFiles files, List<String> names, String faultCode)
            throws CompileException {
        List<String> paths =
                names.stream().filter(name -> files.find(name).isPresent()).toList();
        if (paths.isEmpty()) {
            return Optional.empty();
        }
        String path = paths.getLast();
        if (paths.size() > 1) {
            String message = String.join(" and ", paths) + " have the same purpose; keep only one";
            throw new CompileException(new Diagnostic("ambiguous_file", message, path, 0, 0));
        }
        Content content = files.find(path).orElseThrow();
        content.requireDecodable(path);
        try {
            YamlDocument document = YAML.readOnlyDocument(content.text());
            document.requireDistinctKeys();
            return Optional.of(new OptionsFile(path, faultCode, document));
        } catch (YamlException malformed) {
            throw new CompileException(
                    new Diagnostic(faultCode, malformed.problem(), path, malformed.line(), malformed.column()));
        }
    }

    /**
     * Gives each entry to the reader of its key, in any letter case. Any other key is a fault, since it may be a typo.
     *
     * @param readers take the key as it was written, and its value
     * @throws CompileException with all the faults, those of the readers included
     */
    public void read(Map<String, BiConsumer<String, RegoValue>> readers) throws CompileException {
        String keys = readers.keySet().stream().sorted().collect(Collectors.joining(" and "));
        if (document.value() instanceof RegoObject entries) {
            entries.forEach((name, value) -> {
                String key = ((RegoString) name).value();
                readers.getOrDefault(
                                key.toLowerCase(Locale.ROOT),
                                (_, _) -> fault("the key " + key + " is unknown; the keys are " + keys, key))
                        .accept(key, value);
            });
        } else if (!(document.value() instanceof RegoNull)) {
            fault("the file must be a mapping with the keys " + keys);
        }
        if (!faults.isEmpty()) {
            throw new CompileException(faults);
        }
    }

    /** The place is a path of keys and of positions in lists. */
    public void fault(String problem, Object... place) {
        faults.add(new Diagnostic(faultCode, problem, path, document.lineOf(List.of(place)), 1));
    }

    /** The value, if it is a number from 0 to 1. */
    public static OptionalDouble share(RegoValue value) {
        return value instanceof RegoNumber share && share.doubleValue() >= 0 && share.doubleValue() <= 1
                ? OptionalDouble.of(share.doubleValue())
                : OptionalDouble.empty();
    }
}
