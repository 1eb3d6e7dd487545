package io.regolith.opabundle;

import com.nimbusds.jose.JWSObject;
import io.regolith.settings.Format;
import io.regolith.value.Lookup;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.text.ParseException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle's signature must satisfy.
 *
 * @param keys by their id
 * @param required whether a bundle without a signature is refused. One that has a signature is always checked
 * @param keyId the only key that counts, or empty for the one that the signature names
 * @param scope what the signature must name as its scope, or empty for the key's own
 * @param excluded globs of the files that the signature need not cover
 */
public record Verification(
        Map<String, BundleKey> keys, boolean required, String keyId, String scope, List<String> excluded) {
    /** Takes only bundles without a signature. */
    public static final Verification NO_KEYS = new Verification(Map.of(), false, "", "", List.of());

    /** Returns only if the bundle can be trusted. */
    public void check(OpaBundle bundle) throws InvalidBundleException {
        Optional<String> path = bundle.onlyFileNamed(Signatures.FILE);
        if (path.isEmpty()) {
            if (required) {
                throw new InvalidBundleException("the bundle must be signed, but has no " + Signatures.FILE);
            }
            return;
        }
        if (keys.isEmpty()) {
            throw new InvalidBundleException("the bundle is signed, but no key is configured to verify it");
        }
        Map<String, RegoValue> listed = listedFiles(verifiedClaims(token(bundle.document(path.get()))));
        List<PathMatcher> globs = excluded.stream().map(Verification::glob).toList();
        for (String file : bundle.files().keySet()) {
            RegoValue entry = listed.remove(file);
            if (!file.equals(path.get()) && globs.stream().noneMatch(glob -> glob.matches(Path.of(file)))) {
                requireMatch(bundle, file, entry);
            }
        }
        if (!listed.isEmpty()) {
            throw invalid("it lists " + RegoString.of(Collections.min(listed.keySet())) + ", which the bundle lacks");
        }
    }

    /** The {@link Format} of a glob in {@code excluded}. */
    public static String parseGlob(String text) {
        try {
            var _ = glob(text);
            return text;
        } catch (IllegalArgumentException _) {
            throw Format.mustBe("a list of globs, such as *.md");
        }
    }

    /** In OPA's globs no star reaches into a folder, braces are text, and a caret negates a class. */
    private static PathMatcher glob(String text) {
        String narrowed = text.replaceAll("\\*+", "*")
                .replaceAll("[{}]", "\\\\$0")
                .replace("[!", "[\\!")
                .replace("[^", "[!");
        return FileSystems.getDefault().getPathMatcher("glob:" + narrowed);
    }

    private static JWSObject token(RegoValue file) throws InvalidBundleException {
        if (!(file.get(RegoString.of("signatures")) instanceof RegoArray tokens)
                || tokens.size() != 1
                || !(tokens.valueAt(0) instanceof RegoString token)) {
            throw invalid("it must hold exactly one signature");
        }
        try {
            return JWSObject.parse(token.value());
        } catch (ParseException _) {
            throw invalid("the signature is not a signed JWT");
        }
    }

    private RegoValue verifiedClaims(JWSObject token) throws InvalidBundleException {
        RegoValue claims = Documents.read(Signatures.FILE, token.getPayload().toBytes());
        String id = keyId.isEmpty()
                ? Objects.requireNonNullElse(token.getHeader().getKeyID(), Lookup.textOrEmpty(claims, "keyid"))
                : keyId;
        BundleKey key = keys.get(id);
        if (key == null) {
            throw invalid("it names the key %.100s, which is not configured".formatted(RegoString.of(id)));
        }
        if (!key.algorithm()
                .verifies(
                        key.key(), token.getSigningInput(), token.getSignature().decode())) {
            throw invalid("the signature was not made with the key %s and %s".formatted(id, key.algorithm()));
        }
        String wanted = scope.isEmpty() ? key.scope() : scope;
        if (!Lookup.textOrEmpty(claims, "scope").equals(wanted)) {
            throw invalid("the signature's scope is %s, but must be %s"
                    .formatted(RegoString.of(Lookup.textOrEmpty(claims, "scope")), RegoString.of(wanted)));
        }
        return claims;
    }

    private static Map<String, RegoValue> listedFiles(RegoValue claims) {
        Map<String, RegoValue> listed = new HashMap<>();
        Lookup.elements(claims, "files")
                .forEach(file -> listed.put(Tarball.relative(Lookup.textOrEmpty(file, "name")), file));
        return listed;
    }

    private static void requireMatch(OpaBundle bundle, String file, @Nullable RegoValue entry)
            throws InvalidBundleException {
        if (entry == null) {
            throw invalid("it does not cover " + file);
        }
        String algorithm = Lookup.textOrEmpty(entry, "algorithm");
        if (!Signatures.HASHES.contains(algorithm)) {
            throw invalid("%s is hashed with %s, but needs SHA-2".formatted(file, RegoString.of(algorithm)));
        }
        if (!Signatures.hash(bundle, file, algorithm).equalsIgnoreCase(Lookup.textOrEmpty(entry, "hash"))) {
            throw invalid(file + " has changed since it was signed");
        }
    }

    private static InvalidBundleException invalid(String problem) {
        return new InvalidBundleException(Signatures.FILE + ": " + problem);
    }
}
