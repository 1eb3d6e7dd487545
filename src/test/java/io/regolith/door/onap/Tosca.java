package io.regolith.door.onap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a TOSCA policy for a test. */
public final class Tosca {
    private final String name;
    private final String version;
    private final RegoObject.Builder modules = RegoObject.builder();
    private final RegoObject.Builder data = RegoObject.builder();

    public Tosca(String name, String version) {
        this.name = name;
        this.version = version;
    }

    /** A policy with one module, which has these rules. */
    public static Tosca of(String name, String version, String rules) {
        return new Tosca(name, version).module(name, "package " + name + "\n\n" + rules);
    }

    public static RegoValue json(String text) {
        try {
            return new JsonReader(32).read(text);
        } catch (JsonException malformed) {
            throw new AssertionError(text, malformed);
        }
    }

    public static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    public Tosca module(String key, String rego) {
        return encodedModule(key, base64(rego));
    }

    public Tosca encodedModule(String key, String value) {
        modules.put(key, value);
        return this;
    }

    public Tosca data(String key, String json) {
        data.put(key, base64(json));
        return this;
    }

    public RegoObject ref() {
        return RegoObject.builder().put("name", name).put("version", version).build();
    }

    public RegoObject document() {
        return ref().toBuilder()
                .put("type", "onap.policies.native.opa")
                .put("type_version", "1.0.0")
                .put(
                        "metadata",
                        RegoObject.builder()
                                .put("policy-id", name)
                                .put("policy-version", version)
                                .build())
                .put(
                        "properties",
                        RegoObject.builder()
                                .put("policy", modules.build())
                                .put("data", data.build())
                                .build())
                .build();
    }

    static String template(Tosca... policies) {
        List<RegoObject> entries = Stream.of(policies)
                .map(policy -> RegoObject.of(policy.name, policy.document()))
                .toList();
        return JsonWriter.PLAIN.toText(
                RegoObject.of("topology_template", RegoObject.of("policies", RegoArray.copyOf(entries))));
    }

    Map<String, String> deployment() {
        return Map.of("policy-id", name, "policy-version", version);
    }
}
