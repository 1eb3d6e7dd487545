package io.regolith.release;

import io.regolith.catalog.Candidate;
import io.regolith.catalog.Content;
import io.regolith.catalog.ContentStore;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ReleaseRules;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.ServedPolicy;
import io.regolith.compile.CompileException;
import io.regolith.decision.replay.ReplayReport;
import io.regolith.decision.replay.Replayer;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.util.function.Consumer;

/** What one policy's new files must pass before they go live: compile, test, replay. Thread-safe. */
@Singleton
final class Gate {
    private final Inspector inspector;
    private final ContentStore contents;
    private final Revisions revisions;
    private final Replayer replayer;

    Gate(Inspector inspector, ContentStore contents, Revisions revisions, Replayer replayer) {
        this.inspector = inspector;
        this.contents = contents;
        this.revisions = revisions;
        this.replayer = replayer;
    }

    /** Also stores the content, of rejected files too, so that their author can see what was judged. */
    Candidate judge(PolicyId id, PolicyFiles files) {
        contents.save(files);
        return judge(id, files, contents::save);
    }

    /** Stores the content only if the files pass. */
    Candidate admit(PolicyId id, PolicyFiles files) {
        return judge(id, files, wasm -> {
            contents.save(files);
            contents.save(wasm);
        });
    }

    /** The same judgement, with nothing stored. */
    Candidate rehearse(PolicyId id, PolicyFiles files) {
        return judge(id, files, _ -> {});
    }

    private Candidate judge(PolicyId id, PolicyFiles files, Consumer<Content> keepWasm) {
        try {
            Inspector.Inspected inspected = inspector.inspect(id, files);
            TestReport tested = inspected.tests();
            RegoObject report = RegoObject.of("tests", tested.toJson());
            if (!tested.failures().isEmpty()) {
                return new Candidate.Rejected(id, files, report, tested.diagnostics());
            }
            keepWasm.accept(inspected.wasm());
            return replay(new Candidate.Accepted(
                    id, files, report, inspected.wasm().digest(), inspected.executable(), null, null));
        } catch (CompileException faults) {
            return new Candidate.Rejected(id, files, RegoObject.EMPTY, faults.diagnostics());
        }
    }

    /** A first revision has nothing to be compared with. Of two gates the stricter applies, so no commit lifts its own. */
    private Candidate.Accepted replay(Candidate.Accepted tested) {
        PolicyFiles files = tested.files();
        ServedPolicy incumbent = revisions.incumbent(tested.policy()).orElse(null);
        if (incumbent == null || incumbent.revision().equals(files.revision())) {
            return tested;
        }
        ReplayReport replay = replayer.replay(incumbent, files, tested.executable());
        ReleaseRules rules = ReleaseRules.of(incumbent.files()).strictestWith(ReleaseRules.of(files));
        return new Candidate.Accepted(
                tested.policy(),
                files,
                tested.report().toBuilder().put("replay", replay.toJson()).build(),
                tested.wasmDigest(),
                tested.executable(),
                incumbent.revision(),
                Holds.reason(rules, replay).orElse(null));
    }
}
