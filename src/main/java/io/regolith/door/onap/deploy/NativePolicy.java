package io.regolith.door.onap.deploy;

import io.regolith.builtin.Limits;
import io.regolith.builtin.encoding.GoBase64;
import io.regolith.catalog.Content;
import io.regolith.compile.RegoSource;
import io.regolith.door.onap.tosca.PolicyRef;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The modules and the data of a TOSCA policy, decoded and held to ONAP's naming rules. */
record NativePolicy(PolicyRef ref, Map<DottedName, Content> modules, Map<DottedName, RegoValue> data) {
    private static final Pattern KEY = Pattern.compile("(?=.{1,400}$)[^./\\p{Cntrl}]++(?:\\.[^./\\p{Cntrl}]++)*+");
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());

    /** Throws an {@link UnfitPolicyException} for the first rule that the policy breaks. */
    static NativePolicy of(ToscaPolicy policy) {
        try {
            return read(policy.ref(), Members.of(policy.document(), "the policy"));
        } catch (Problem broken) {
            throw new UnfitPolicyException(policy.ref(), broken.detail());
        }
    }

    private static NativePolicy read(PolicyRef ref, Members policy) {
        String type = policy.requiredString("type");
        if (!type.equals(ToscaPolicy.TYPE.name())) {
            throw Problem.invalid("its type is %s, and not %s".formatted(type, ToscaPolicy.TYPE.name()));
        }
        requireMetadata(policy, "policy-id", ref.name());
        requireMetadata(policy, "policy-version", ref.version());
        Optional<Members> properties = policy.members("properties");
        DottedName name = DottedName.of(ref.name());
        Map<DottedName, RegoValue> data = new LinkedHashMap<>();
        decode(properties, "data", name.dataRoot()).forEach((key, file) -> data.put(key, json(key, file)));
        Map<DottedName, Content> modules = decode(properties, "policy", name);
        if (modules.isEmpty()) {
            throw Problem.invalid("properties.policy holds no module");
        }
        modules.forEach(NativePolicy::requirePackage);
        return new NativePolicy(ref, modules, data);
    }

    private static void requireMetadata(Members policy, String member, String expected) {
        String found = policy.members("metadata")
                .flatMap(metadata -> metadata.string(member))
                .orElse("");
        if (!found.equals(expected)) {
            throw Problem.invalid("'%s' does not match metadata %s '%s'".formatted(expected, member, found));
        }
    }

    private static Map<DottedName, Content> decode(Optional<Members> properties, String kind, DottedName prefix) {
        Map<DottedName, Content> files = new LinkedHashMap<>();
        properties.flatMap(members -> members.members(kind)).ifPresent(encoded -> {
            for (RegoValue member : encoded.json().keys()) {
                String key = ((RegoString) member).value();
                String what = "%s key '%s'".formatted(kind, key);
                if (!KEY.matcher(key).matches()) {
                    throw Problem.invalid(
                            what + " must be names between dots, without a slash and 400 characters at most");
                }
                if (!prefix.covers(DottedName.of(key))) {
                    throw Problem.invalid(
                            "%s does not have name '%s' as a prefix, in whole segments".formatted(what, prefix));
                }
                byte[] bytes = GoBase64.STANDARD
                        .tryDecode(encoded.requiredString(key))
                        .orElseThrow(
                                () -> Problem.invalid(
                                        what
                                                + " holds illegal base64 data: it needs the standard alphabet and padding, and no spaces"));
                files.put(DottedName.of(key), Content.of(bytes));
            }
        });
        return files;
    }

    private static RegoValue json(DottedName key, Content file) {
        try {
            return JSON.read(file.bytes());
        } catch (JsonException malformed) {
            throw Problem.invalid("data key '%s' holds invalid JSON: %s".formatted(key, malformed.getMessage()));
        }
    }

    private static void requirePackage(DottedName key, Content module) {
        DottedName declared = new RegoSource(module.rego())
                .declaredPackage()
                .map(declaration -> new DottedName(declaration.path()))
                .orElseThrow(() -> Problem.invalid("package declaration not found in policy key '%s'".formatted(key)));
        if (!declared.equals(key)) {
            throw Problem.invalid(
                    "package name mismatch: policy key '%s' holds the package '%s'".formatted(key, declared));
        }
    }
}
