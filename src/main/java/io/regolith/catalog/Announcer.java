package io.regolith.catalog;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Ends every write to the catalog by finding out what it really changed, and fires {@link ServedChanges}. It compares
 * states, so a writer can neither forget to announce a change nor announce one that is none.
 */
@Singleton
final class Announcer {
    private final ContentStore contents;
    private final LiveDataStore liveData;
    private final Event<ServedChanges> observers;

    Announcer(ContentStore contents, LiveDataStore liveData, Event<ServedChanges> observers) {
        this.contents = contents;
        this.liveData = liveData;
        this.observers = observers;
    }

    void conclude(long change) {
        List<PolicyId> changed = new ArrayList<>();
        List<PolicyId> downloading = new ArrayList<>();
        for (PolicyRow policy : PolicyRow.changedAfter(change - 1)) {
            String revision = policy.active == null || policy.retired
                    ? null
                    : policy.active.revisionId().hash();
            boolean revised = !Objects.equals(revision, policy.announcedRevision);
            if (revised) {
                DataConfig config = dataConfig(policy);
                dropStaleDownload(policy, config);
                dropStaleWrites(policy);
                if (config instanceof DataConfig.Download) {
                    downloading.add(policy.policyId());
                }
            }
            if (revised
                    || policy.locked != policy.announcedLocked
                    || policy.dataVersion != policy.announcedDataVersion) {
                changed.add(policy.policyId());
                policy.announcedRevision = revision;
                policy.announcedLocked = policy.locked;
                policy.announcedDataVersion = policy.dataVersion;
            }
        }
        if (!changed.isEmpty()) {
            observers.fire(new ServedChanges(changed, downloading));
        }
    }

    private DataConfig dataConfig(PolicyRow policy) {
        String digest =
                policy.active == null || policy.retired ? null : policy.active.files.get(PolicyFiles.DATA_CONFIG);
        return digest == null ? new DataConfig.Absent() : DataConfig.parse(contents.load(digest));
    }

    /** Rego that comes with data must not run on what was written for other Rego, where a deny list may be missing. */
    private static void dropStaleWrites(PolicyRow policy) {
        if (policy.dataWritten
                && policy.active != null
                && PolicyFiles.DATA_NAMES.stream().anyMatch(policy.active.files::containsKey)) {
            policy.dataWritten = false;
            policy.dataVersion++;
        }
    }

    /** Data from one address must not pass for that of another. Written data has no origin. */
    private void dropStaleDownload(PolicyRow policy, DataConfig config) {
        policy.dataProblem = null;
        boolean stillWanted = config instanceof DataConfig.Download download
                && download.origin().equals(policy.dataOrigin);
        if (policy.dataOrigin != null && !stillWanted) {
            liveData.remove(policy);
        }
    }
}
