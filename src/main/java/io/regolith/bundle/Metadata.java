package io.regolith.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.catalog.PolicyId;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;

/**
 * What {@code metadata.json} says of a bundle's policy. Its {@code publicKeyURL} is written for XFSC and never read:
 * whoever forges a bundle chooses that URL too.
 */
public record Metadata(PolicyId policy, boolean locked, OffsetDateTime lastUpdate) {
    static final String NAME = "metadata.json";

    private static final JsonReader JSON = new JsonReader(16);

    /** What Go reads for a time that is missing. */
    private static final String ZERO_TIME = "0001-01-01T00:00:00Z";

    private static final String TEMPLATE = """
            {"policy":{"name":%s,"group":%s,"version":%s,"repository":%s,"locked":%s,"lastUpdate":%s},\
            "publicKeyURL":%s}""";

    static Metadata parse(byte[] json) {
        try {
            if (JSON.read(json).get(RegoString.of("policy")) instanceof RegoObject policy) {
                return new Metadata(identity(policy), locked(policy), lastUpdate(policy));
            }
            throw malformed("it has no object \"policy\"");
        } catch (JsonException invalid) {
            throw malformed(String.valueOf(invalid.getMessage()));
        }
    }

    /** RFC 3339, with no zeros at the end of the fraction. */
    public String lastUpdateText() {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(lastUpdate);
    }

    /** The keys have XFSC's order, which is not the sorted one of a {@link RegoObject}. */
    byte[] toJson(String publicKeyUrl) {
        return TEMPLATE.formatted(
                        quoted(policy.name()),
                        quoted(policy.group()),
                        quoted(policy.version()),
                        quoted(policy.repository()),
                        locked,
                        quoted(lastUpdateText()),
                        quoted(publicKeyUrl))
                .getBytes(UTF_8);
    }

    private static String quoted(String text) {
        return JsonWriter.HTML_SAFE.toText(RegoString.of(text));
    }

    private static PolicyId identity(RegoObject policy) {
        return PolicyId.ifValid(
                        text(policy, "repository"),
                        text(policy, "group"),
                        text(policy, "name"),
                        text(policy, "version"))
                .orElseThrow(
                        () -> malformed("the repository, group, name and version each need " + PolicyId.PART_RULE));
    }

    private static boolean locked(RegoObject policy) {
        return switch (policy.get("locked")) {
            case null -> false;
            case RegoBoolean locked -> locked.value();
            default -> throw malformed("\"locked\" must be a boolean");
        };
    }

    private static OffsetDateTime lastUpdate(RegoObject policy) {
        try {
            return OffsetDateTime.parse(policy.get("lastUpdate") == null ? ZERO_TIME : text(policy, "lastUpdate"));
        } catch (DateTimeParseException _) {
            throw malformed("\"lastUpdate\" must be a time as in RFC 3339");
        }
    }

    private static String text(RegoObject policy, String field) {
        if (policy.get(field) instanceof RegoString text) {
            return text.value();
        }
        throw malformed("\"" + field + "\" must be a string");
    }

    private static BundleException malformed(String problem) {
        return BundleException.unverified(NAME + " is malformed: " + problem);
    }
}
