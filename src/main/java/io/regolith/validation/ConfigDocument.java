package io.regolith.validation;

import io.regolith.builtin.yaml.YamlDocument;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.catalog.Content;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoValue;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** A YAML or JSON file as someone saved it, which can tell the line of each of its parts. */
public final class ConfigDocument {
    public static final String FAULT_CODE = "invalid_config";
    public static final int MAX_BYTES = 1 << 20;

    /** More than anyone reads. Finding the line of each takes a scan. */
    public static final int MAX_FAULTS = 100;

    private static final YamlReader YAML = new YamlReader(32, 32L * MAX_BYTES);

    /** A pair of surrogates, or any other escape. */
    private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\u((?i:d[89ab]..))\\\\u((?i:d[c-f]..))|\\\\.");

    private final String file;
    private final YamlDocument document;

    private ConfigDocument(String file, YamlDocument document) {
        this.file = file;
        this.document = document;
    }

    /** Refuses a repeated key and a second document too, since either would drop a rule unseen. */
    public static ConfigDocument parse(String file, Content content) throws CompileException {
        if (content.bytes().length > MAX_BYTES) {
            throw new CompileException(new Diagnostic(FAULT_CODE, "the file is larger than 1 MiB", file, 0, 0));
        }
        content.requireDecodable(file);
        try {
            YamlDocument document = YAML.readOnlyDocument(asYaml(content.text()));
            document.requireDistinctKeys();
            return new ConfigDocument(file, document);
        } catch (YamlException malformed) {
            throw new CompileException(
                    new Diagnostic(FAULT_CODE, malformed.problem(), file, malformed.line(), malformed.column()));
        }
    }

    /** YAML reads all of JSON but two escapes, which many encoders write: a slash, and a pair of surrogates. */
    private static String asYaml(String text) {
        try {
            var _ = new JsonReader(YAML.maxDepth()).read(text);
        } catch (JsonException _) {
            return text;
        }
        return JSON_ESCAPE.matcher(text).replaceAll(escape -> {
            if (escape.group(1) == null) {
                return escape.group().equals("\\/") ? "/" : "$0";
            }
            return Character.toString(HexFormat.fromHexDigits(escape.group(1)))
                    + Character.toString(HexFormat.fromHexDigits(escape.group(2)));
        });
    }

    public RegoValue value() {
        return document.value();
    }

    public Location placeOf(Fault fault) {
        return new Location(file, document.lineOf(fault.path()), 0);
    }

    /** Throws the first faults, if there are any, in the order of their lines. */
    public void refuse(List<Fault> faults) throws CompileException {
        if (!faults.isEmpty()) {
            throw new CompileException(faults.stream()
                    .limit(MAX_FAULTS)
                    .map(fault -> new Diagnostic(FAULT_CODE, fault.message(), placeOf(fault)))
                    .sorted(Comparator.comparing(Diagnostic::location))
                    .toList());
        }
    }
}
