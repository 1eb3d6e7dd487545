package io.regolith.decision.replay;

import io.regolith.builtin.Limits;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.ServedPolicy;
import io.regolith.decision.DecisionSettings;
import io.regolith.decision.Procedures;
import io.regolith.decision.log.DecisionLog;
import io.regolith.decision.log.DecisionRecord;
import io.regolith.decision.log.DecisionRecords;
import io.regolith.decision.log.SearchTimeoutException;
import io.regolith.settings.Settings;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Iterator;

/** Has the active revision and a new one answer a policy's recent decisions. It does no I/O for them and writes nothing. */
@Singleton
public final class Replayer {
    private final DecisionRecords records;
    private final DecisionLog log;
    private final Revisions revisions;
    private final Procedures procedures;
    private final Limits limits;
    private final int sample;
    private final Duration timeout;

    Replayer(DecisionRecords records, DecisionLog log, Revisions revisions, Procedures procedures, Settings settings) {
        this.records = records;
        this.log = log;
        this.revisions = revisions;
        this.procedures = procedures;
        this.limits = DecisionSettings.limits(settings);
        this.sample = settings.get(ReplaySettings.SAMPLE);
        this.timeout = settings.get(ReplaySettings.TIMEOUT);
    }

    /** Blocks. The sample is the newest decisions, this replica's buffered ones included, until time runs out. */
    public ReplayReport replay(ServedPolicy incumbent, PolicyFiles files, Executable executable) {
        var active = new Contender(incumbent.files(), incumbent.body(), procedures, limits);
        var candidate = new Contender(files, revisions.inPlaceOf(incumbent, files, executable), procedures, limits);
        var differences = new Differences(record -> log.mask(record, incumbent.files(), files));
        long start = System.nanoTime();
        boolean truncated;
        try {
            Iterator<DecisionRecord> recent =
                    records.recent(incumbent.id(), sample).iterator();
            long deadline = System.nanoTime() + timeout.toNanos();
            while (recent.hasNext() && deadline - System.nanoTime() > 0) {
                DecisionRecord record = recent.next();
                differences.add(record, active.replay(record), candidate.replay(record));
            }
            truncated = recent.hasNext();
        } catch (SearchTimeoutException _) {
            truncated = true;
        }
        return differences.report(incumbent.revision(), truncated, Duration.ofNanos(System.nanoTime() - start));
    }
}
