package io.regolith.bundle;

import io.regolith.bundle.BundleException.Reason;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;

/** A policy's {@code export-config.json}: its author's consent to export, and the name of the signer's key. */
record ExportConfig(String namespace, String key, String group) {
    private static final JsonReader JSON = new JsonReader(16);

    /** Empty if the file is missing or blank. */
    static Optional<ExportConfig> of(PolicyFiles files) {
        return files.find(PolicyFiles.EXPORT_CONFIG)
                .map(Content::text)
                .filter(text -> !text.isBlank())
                .map(ExportConfig::parse);
    }

    static BundleException malformed(String problem) {
        return new BundleException(Reason.BAD_EXPORT_CONFIG, problem);
    }

    private static ExportConfig parse(String json) {
        try {
            if (JSON.read(json) instanceof RegoObject fields) {
                return new ExportConfig(text(fields, "namespace"), text(fields, "key"), text(fields, "group"));
            }
            throw malformed("it must be a JSON object");
        } catch (JsonException invalid) {
            throw malformed(String.valueOf(invalid.getMessage()));
        }
    }

    /** Letter case is ignored, as in XFSC. A field that is missing is empty. */
    private static String text(RegoObject fields, String name) {
        List<RegoValue> keys = fields.keys().stream()
                .filter(key -> ((RegoString) key).value().equalsIgnoreCase(name))
                .toList();
        if (keys.isEmpty()) {
            return "";
        }
        if (keys.size() == 1 && fields.get(keys.getFirst()) instanceof RegoString text) {
            return text.value();
        }
        throw malformed("\"" + name + "\" must be one string");
    }
}
