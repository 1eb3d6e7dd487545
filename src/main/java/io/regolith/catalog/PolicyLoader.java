package io.regolith.catalog;

import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jboss.logging.Logger;

/** Makes a stored policy ready to serve. It needs {@code opa} only for Wasm from another version of OPA. */
@Singleton
final class PolicyLoader {
    private static final Logger LOG = Logger.getLogger(PolicyLoader.class);

    private final ContentStore contents;
    private final Toolchain toolchain;

    PolicyLoader(ContentStore contents, Toolchain toolchain) {
        this.contents = contents;
        this.toolchain = toolchain;
    }

    ServedPolicy load(PolicyRow policy) {
        RevisionRow revision = Objects.requireNonNull(policy.active);
        PolicyFiles files = contents.load(revision.files);
        return new ServedPolicy(
                policy.policyId(), policy.owner, policy.locked, policy.updatedAt, files, body(policy, revision, files));
    }

    private ServedPolicy.Body body(PolicyRow policy, RevisionRow revision, PolicyFiles files) {
        try {
            Executable linked = toolchain.alreadyLinked(files.revision());
            return linked != null ? linked : toolchain.link(files, wasm(revision, files));
        } catch (CatalogUnavailableException outage) {
            throw outage;
        } catch (CompileException | RuntimeException failure) {
            // One policy must not keep the others, or a lock, from being loaded.
            String reason = "revision " + files.revision().abbreviated() + " cannot be loaded: " + failure.getMessage();
            LOG.errorf("%s: %s", policy.policyId(), LogText.of(reason));
            return new ServedPolicy.Unusable(reason);
        }
    }

    private Content wasm(RevisionRow revision, PolicyFiles files) throws CompileException {
        if (revision.opaVersion.equals(Opa.VERSION)) {
            return contents.load(Objects.requireNonNull(revision.wasmDigest));
        }
        Content wasm = toolchain.compile(files);
        contents.save(wasm);
        Transactions.run(() -> RevisionRow.update(
                "wasmDigest = ?1, opaVersion = ?2 where id = ?3", wasm.digest(), Opa.VERSION, revision.id));
        return wasm;
    }
}
