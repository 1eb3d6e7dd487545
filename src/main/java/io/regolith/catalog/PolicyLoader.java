package io.regolith.catalog;

import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Opa;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Makes a stored policy ready to serve. It needs {@code opa} only for Wasm from another version of OPA. */
@Singleton
final class PolicyLoader {
    private static final Logger LOG = Logger.getLogger(PolicyLoader.class);

    private final ContentStore contents;
    private final Toolchain toolchain;
    private final LiveDataStore liveDataStore;
    private final EditLog edits;

    PolicyLoader(ContentStore contents, Toolchain toolchain, LiveDataStore liveDataStore, EditLog edits) {
        this.edits = edits;
        this.contents = contents;
        this.toolchain = toolchain;
        this.liveDataStore = liveDataStore;
    }

    /** Written data is built on what the earlier snapshot has of it. */
    ServedPolicy load(PolicyRow policy, Snapshot earlier) {
        RevisionRow revision = Objects.requireNonNull(policy.active);
        PolicyFiles files = contents.load(revision.files);
        ServedPolicy.Body revisionBody = body(policy.policyId(), revision, files);
        Optional<LiveData> liveData = policy.dataWritten ? written(policy, earlier) : liveDataStore.load(policy);
        ServedPolicy.Body body = revisionBody instanceof Executable executable
                ? liveData.map(live -> live.written() instanceof Written written
                                ? withWritten(executable, written)
                                : withCurrentData(files, executable, live.json(), policy.dataProblem))
                        .orElseGet(() -> new ServedPolicy.Unusable(
                                policy.dataWritten ? "the written data cannot be read" : "the policy is being changed"))
                : revisionBody;
        LiveData current = liveData.orElseGet(() -> new LiveData(policy.dataVersion, null));
        return new ServedPolicy(
                policy.policyId(),
                policy.owner,
                policy.locked,
                policy.updatedAt,
                files,
                body,
                revisionBody,
                current,
                shadow(policy, files, current));
    }

    private Optional<LiveData> written(PolicyRow policy, Snapshot earlier) {
        try {
            return Optional.of(edits.load(
                    policy,
                    earlier.find(policy.policyId()).map(ServedPolicy::liveData).orElse(null)));
        } catch (CatalogUnavailableException outage) {
            throw outage;
        } catch (RuntimeException damaged) {
            // One policy must not keep the others, or a lock, from being loaded.
            LOG.errorf(damaged, "%s: the written data cannot be read", policy.policyId());
            return Optional.empty();
        }
    }

    /** A rollback can bring back a rule where data has since been written. */
    private static ServedPolicy.Body withWritten(Executable revision, Written written) {
        List<Diagnostic> collisions = revision.program().checkData(written.document());
        return collisions.isEmpty()
                ? new Executable(revision.program(), written.document())
                : new ServedPolicy.Unusable("the written data does not fit this revision: "
                        + collisions.getFirst().message());
    }

    /** Written data stays unless the files have their own, and downloaded data if it comes from the same download. */
    ServedPolicy.Body inPlaceOf(PolicyFiles active, LiveData live, PolicyFiles files, Executable revision) {
        if (live.written() instanceof Written written && files.dataPaths().isEmpty()) {
            return withWritten(revision, written);
        }
        boolean sameDownload = DataConfig.of(active) instanceof DataConfig.Download before
                && DataConfig.of(files) instanceof DataConfig.Download after
                && before.origin().equals(after.origin());
        return withCurrentData(files, revision, sameDownload ? live.json() : null, null);
    }

    private ServedPolicy.@Nullable Shadow shadow(PolicyRow policy, PolicyFiles active, LiveData live) {
        RevisionRow held = policy.held;
        if (held == null) {
            return null;
        }
        PolicyFiles files = contents.load(held.files);
        double sample =
                ReleaseRules.of(active).strictestWith(ReleaseRules.of(files)).shadowSample();
        return sample > 0 && body(policy.policyId(), held, files) instanceof Executable revision
                ? new ServedPolicy.Shadow(files, inPlaceOf(active, live, files, revision), sample)
                : null;
    }

    private ServedPolicy.Body withCurrentData(
            PolicyFiles files, Executable revision, @Nullable Content json, @Nullable String downloadProblem) {
        if (json == null) {
            DataConfig config = DataConfig.of(files);
            return config instanceof DataConfig.Absent || files.hasData()
                    ? revision
                    : awaitingData(config, downloadProblem);
        }
        try {
            return toolchain.withData(revision, json);
        } catch (UnfitDataException unfit) {
            return new ServedPolicy.Unusable("the downloaded data does not fit this revision: " + unfit.getMessage());
        }
    }

    /** A policy that expects data must not run without it: an empty deny list would allow everyone. */
    private static ServedPolicy.Unusable awaitingData(DataConfig config, @Nullable String downloadProblem) {
        if (config instanceof DataConfig.Unusable(Diagnostic fault)) {
            return new ServedPolicy.Unusable("the policy has no data: " + fault);
        }
        String waiting =
                "the policy has no data until the first download of its " + PolicyFiles.DATA_CONFIG + " succeeds";
        return new ServedPolicy.Unusable(downloadProblem == null ? waiting : waiting + ": " + downloadProblem);
    }

    ServedPolicy.Body body(PolicyId policy, RevisionRow revision, PolicyFiles files) {
        try {
            Executable linked = toolchain.alreadyLinked(files.revision());
            return linked != null ? linked : toolchain.link(files, wasm(revision, files));
        } catch (CatalogUnavailableException outage) {
            throw outage;
        } catch (CompileException | RuntimeException failure) {
            // One policy must not keep the others, or a lock, from being loaded.
            String reason = "revision " + files.revision().abbreviated() + " cannot be loaded: " + failure.getMessage();
            LOG.errorf("%s: %s", policy, LogText.of(reason));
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
