package io.regolith.source.pull;

import io.regolith.catalog.Content;
import io.regolith.compile.CompileException;
import io.regolith.opabundle.Delta;
import io.regolith.opabundle.InvalidBundleException;
import io.regolith.opabundle.Manifest;
import io.regolith.opabundle.OpaBundle;
import io.regolith.opabundle.Tarball;
import io.regolith.settings.ByteSize;
import io.regolith.value.RegoArray;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** From one bundle's archives to its contents. Nothing is believed before the signature has been checked. */
record Unpacker(BundleSpec spec, ByteSize maxSize) {

    /** A delta was refused, in whose place a snapshot may do. */
    static final class RefusedDeltaException extends Exception {
        RefusedDeltaException(String message) {
            super(message, null, false, false);
        }
    }

    /** A delta needs the contents {@code before} it. */
    BundleContents unpack(Content archive, @Nullable BundleContents before)
            throws PullException, RefusedDeltaException {
        try {
            OpaBundle bundle = Tarball.read(archive.bytes(), maxSize, PullSettings.MAX_SIZE.name());
            requireSmallFiles(bundle);
            Optional<Delta> delta = Delta.of(bundle);
            return delta.isPresent() ? patched(before, delta.get()) : snapshot(bundle);
        } catch (InvalidBundleException | CompileException invalid) {
            throw new PullException(invalid.getMessage());
        }
    }

    private BundleContents snapshot(OpaBundle bundle) throws InvalidBundleException, CompileException {
        spec.verification().check(bundle);
        Manifest manifest = bundle.manifest();
        // That build takes the entrypoints' rules out of the Rego, and what is left could allow too much.
        if (manifest.json().get("wasm") instanceof RegoArray entrypoints && !entrypoints.isEmpty()) {
            throw new InvalidBundleException("Regolith compiles the Rego itself; build the bundle without -t wasm");
        }
        Map<String, Content> files = new HashMap<>();
        for (Map.Entry<String, byte[]> file : bundle.files().entrySet()) {
            if (file.getKey().endsWith(Manifest.FILE + ".pb")) {
                throw new InvalidBundleException("the manifest must be JSON, and not " + file.getKey());
            }
            Optional<String> path = BundleContents.knownPath(file.getKey());
            if (path.isPresent() && files.put(path.get(), Content.of(file.getValue())) != null) {
                throw new InvalidBundleException("the bundle has " + path.get() + " twice, in different letter case");
            }
        }
        return BundleContents.of(manifest, files);
    }

    private BundleContents patched(@Nullable BundleContents before, Delta delta) throws RefusedDeltaException {
        if (!spec.takesDeltas()) {
            throw new RefusedDeltaException(
                    spec.verification().required()
                            ? "the bundle must be signed, but is a delta, which has no signature"
                            : "the bundle is a delta, which can only come from a server");
        }
        if (before == null) {
            throw new RefusedDeltaException("the bundle is a delta, but no snapshot came before it");
        }
        try {
            return new BundleContents(
                    delta.manifest(), before.files(), delta.applyTo(before.manifest(), before.data()));
        } catch (InvalidBundleException unfit) {
            throw new RefusedDeltaException(unfit.getMessage());
        }
    }

    private void requireSmallFiles(OpaBundle bundle) throws InvalidBundleException {
        ByteSize limit = spec.maxFileSize().orElse(maxSize);
        for (Map.Entry<String, byte[]> file : bundle.files().entrySet()) {
            if (file.getValue().length > limit.bytes()) {
                throw new InvalidBundleException(file.getKey() + " is larger than size_limit_bytes, " + limit);
            }
        }
    }
}
