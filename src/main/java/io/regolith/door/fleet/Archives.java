package io.regolith.door.fleet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.Registry;
import io.regolith.catalog.Content;
import io.regolith.catalog.Executable;
import io.regolith.catalog.ServedPolicy;
import io.regolith.compile.RegoSource;
import io.regolith.http.Problem;
import io.regolith.opabundle.BundleKey;
import io.regolith.opabundle.InvalidBundleException;
import io.regolith.opabundle.OpaBundle;
import io.regolith.opabundle.Signatures;
import io.regolith.opabundle.Tarball;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Packs and signs each bundle once, however many agents ask for it at the same time. */
@Singleton
final class Archives {
    private static final Duration KEPT_UNUSED = Duration.ofMinutes(10);

    private final Registry functions;
    private final Optional<BundleKey> key;
    private final String signer;
    private final Cache<String, byte[]> byTag = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 16)
            .<String, byte[]>weigher((_, archive) -> archive.length)
            .expireAfterAccess(KEPT_UNUSED)
            .build();

    Archives(Registry functions, Settings settings) {
        this.functions = functions;
        this.key = FleetSettings.signingKey(settings);
        this.signer = key.map(Archives::fingerprint).orElse("");
    }

    /** Tells keys of one id apart by a signature, which is deterministic and gives no more away than a bundle's. */
    static String fingerprint(BundleKey key) {
        byte[] signature = key.algorithm().sign(key.key(), "fingerprint".getBytes(StandardCharsets.UTF_8));
        return key.algorithm() + " " + key.id() + " " + Content.of(signature).digest();
    }

    /**
     * The ETag, which is the same on every replica. It never comes back, as the edition does with a rollback or a second
     * lock: an agent can list the tags that it has left behind, and would be told that it is up to date.
     */
    String tag(Edition edition, ServedPolicy policy) {
        return '"'
                + Content.of(edition + " " + policy.updatedAt() + " " + signer).digest()
                + '"';
    }

    /**
     * Blocks.
     *
     * @throws Problem if the policy cannot run, here or on stock OPA
     */
    byte[] archive(Edition edition, ServedPolicy policy) {
        return byTag.get(tag(edition, policy), _ -> Tarball.write(signed(bundle(edition, policy))));
    }

    private OpaBundle bundle(Edition edition, ServedPolicy policy) {
        if (!edition.locked()) {
            requireStockFunctions(policy);
        }
        RegoObject data =
                switch (policy.body()) {
                    case Executable executable -> executable.data();
                    case ServedPolicy.Unusable _ when edition.locked() -> RegoObject.EMPTY;
                    case ServedPolicy.Unusable(String reason) -> throw Problem.unavailable(reason);
                };
        return BundleContents.of(edition, policy.files(), data);
    }

    /** Reads the source, since OPA also refuses a call in a function that the compiled policy never uses. */
    private void requireStockFunctions(ServedPolicy policy) {
        List<RegoSource> modules = policy.files().modules().values().stream()
                .map(module -> new RegoSource(module.rego()))
                .toList();
        Set<List<String>> defined = modules.stream()
                .flatMap(module -> module.definitions().stream())
                .map(RegoSource.Definition::path)
                .collect(Collectors.toSet());
        List<String> lacking = modules.stream()
                .flatMap(module -> module.calledNames().stream()
                        .filter(name -> isCustom(name) && !defined.contains(pathIn(module, name))))
                .distinct()
                .sorted()
                .toList();
        if (!lacking.isEmpty()) {
            throw new Problem(
                    422,
                    "needs_extension_functions",
                    "%s calls %s, which stock OPA lacks".formatted(policy.id(), String.join(", ", lacking)));
        }
    }

    private boolean isCustom(String name) {
        return functions.find(name).map(Builtin::declaration).isPresent();
    }

    private static List<String> pathIn(RegoSource module, String name) {
        Stream<String> packagePath = module.declaredPackage().stream().flatMap(declared -> declared.path().stream());
        return Stream.concat(packagePath, Stream.of(name.split("\\.", -1))).toList();
    }

    private OpaBundle signed(OpaBundle bundle) {
        try {
            return key.isPresent() ? Signatures.sign(bundle, key.get()) : bundle;
        } catch (InvalidBundleException unreadable) {
            throw new IllegalStateException("a bundle that was just made cannot be signed", unreadable);
        }
    }
}
