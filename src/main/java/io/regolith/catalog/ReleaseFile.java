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
import java.util.OptionalDouble;

/** Reads a {@code release.yaml}. Anything unknown in it is a fault, since a typo that passed would lift a gate. */
public final class ReleaseFile {
    private static final YamlReader YAML = new YamlReader(8, 1 << 20);
    private static final String CODE = "invalid_release_file";

    private final String path;
    private final YamlDocument document;
    private final List<Diagnostic> faults = new ArrayList<>();

    private ReleaseFile(String path, YamlDocument document) {
        this.path = path;
        this.document = document;
    }

    /** The files need not have one. */
    public static ReleaseRules read(PolicyFiles files) throws CompileException {
        List<String> paths = PolicyFiles.RELEASE_NAMES.stream()
                .filter(name -> files.find(name).isPresent())
                .toList();
        if (paths.isEmpty()) {
            return ReleaseRules.NONE;
        }
        String path = paths.getLast();
        if (paths.size() > 1) {
            String message = String.join(" and ", paths) + " would each set the gate; keep only one";
            throw new CompileException(new Diagnostic("ambiguous_file", message, path, 0, 0));
        }
        Content content = files.find(path).orElseThrow();
        content.requireDecodable(path);
        try {
            YamlDocument document = YAML.readOnlyDocument(content.text());
            document.requireDistinctKeys();
            return new ReleaseFile(path, document).rules();
        } catch (YamlException malformed) {
            throw new CompileException(
                    new Diagnostic(CODE, malformed.problem(), path, malformed.line(), malformed.column()));
        }
    }

    private ReleaseRules rules() throws CompileException {
        ReleaseRules rules = ReleaseRules.NONE;
        if (document.value() instanceof RegoObject entries) {
            for (int position = 0; position < entries.size(); position++) {
                rules = rules.strictestWith(
                        entry(((RegoString) entries.keyAt(position)).value(), entries.valueAt(position)));
            }
        } else if (!(document.value() instanceof RegoNull)) {
            fault("the file must be a mapping with the keys hold and shadow");
        }
        if (!faults.isEmpty()) {
            throw new CompileException(faults);
        }
        return rules;
    }

    private ReleaseRules entry(String key, RegoValue value) {
        return switch (key.toLowerCase(Locale.ROOT)) {
            case "hold" -> hold(key, value);
            case "shadow" -> shadow(key, value);
            default -> fault("the key " + key + " is unknown; the keys are hold and shadow", key);
        };
    }

    private ReleaseRules hold(String key, RegoValue value) {
        if (value instanceof RegoString word && word.value().equalsIgnoreCase("always")) {
            return ReleaseRules.ALWAYS;
        }
        OptionalDouble share = share(value, "changedAbove");
        return share.isPresent()
                ? new ReleaseRules(false, share, 0)
                : fault("hold must be always, or a share from 0 to 1 such as {changedAbove: 0.05}", key);
    }

    private ReleaseRules shadow(String key, RegoValue value) {
        OptionalDouble share = share(value, "sample");
        return share.isPresent()
                ? new ReleaseRules(false, OptionalDouble.empty(), share.getAsDouble())
                : fault("shadow must be a share from 0 to 1, such as {sample: 0.1}", key);
    }

    /** The number from 0 to 1 in a mapping that has this key and no other. */
    private static OptionalDouble share(RegoValue value, String key) {
        return value instanceof RegoObject mapping
                        && mapping.size() == 1
                        && ((RegoString) mapping.keyAt(0)).value().equalsIgnoreCase(key)
                        && mapping.valueAt(0) instanceof RegoNumber share
                        && share.doubleValue() >= 0
                        && share.doubleValue() <= 1
                ? OptionalDouble.of(share.doubleValue())
                : OptionalDouble.empty();
    }

    private ReleaseRules fault(String problem, Object... place) {
        faults.add(new Diagnostic(CODE, problem, path, document.lineOf(List.of(place)), 1));
        return ReleaseRules.ALWAYS;
    }
}
