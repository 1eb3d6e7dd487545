package io.regolith.release;

import io.regolith.catalog.Candidate;
import io.regolith.catalog.Content;
import io.regolith.catalog.ContentStore;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ReleaseFile;
import io.regolith.catalog.ReleaseRules;
import io.regolith.catalog.Revisions;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.RegoSource;
import io.regolith.decision.log.LogFile;
import io.regolith.decision.replay.ReplayReport;
import io.regolith.decision.replay.Replayer;
import io.regolith.validation.OutputSchema;
import io.regolith.value.RegoObject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What one policy's new files must pass before they go live: compile, test, replay. Thread-safe. */
@Singleton
final class Gate {
    private final Toolchain toolchain;
    private final ContentStore contents;
    private final TestRunner tests;
    private final Revisions revisions;
    private final Replayer replayer;

    Gate(Toolchain toolchain, ContentStore contents, TestRunner tests, Revisions revisions, Replayer replayer) {
        this.toolchain = toolchain;
        this.contents = contents;
        this.tests = tests;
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
            Content wasm = compile(files);
            Executable executable = toolchain.link(files, wasm);
            requireOwnPackage(id, files);
            OutputSchema.of(files);
            LogFile.read(files);
            ReleaseFile.read(files);
            TestReport tested = tests.run(files);
            RegoObject report = RegoObject.of("tests", tested.toJson());
            if (!tested.failures().isEmpty()) {
                return new Candidate.Rejected(id, files, report, tested.diagnostics());
            }
            keepWasm.accept(wasm);
            return replay(new Candidate.Accepted(id, files, report, wasm.digest(), executable, null, null));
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

    /** Reports bad data together with bad Rego, so that one more commit can mend both. */
    private Content compile(PolicyFiles files) throws CompileException {
        try {
            return toolchain.compile(files);
        } catch (CompileException inModules) {
            List<Diagnostic> all = new ArrayList<>(inModules.diagnostics());
            try {
                toolchain.data(files);
            } catch (CompileException inData) {
                all.addAll(inData.diagnostics());
            }
            throw new CompileException(all);
        }
    }

    /** A policy's answer is its package {@code <group>.<name>}. Reserved repositories and whole trees have others. */
    private static void requireOwnPackage(PolicyId id, PolicyFiles files) throws CompileException {
        if (PolicyId.isReserved(id.repository())
                || files.find(PolicyFiles.MANIFEST).isPresent()) {
            return;
        }
        Optional<RegoSource.Declaration> declared =
                files.find(PolicyFiles.POLICY).flatMap(module -> new RegoSource(module.rego()).declaredPackage());
        if (declared.isEmpty() || !declared.get().path().equals(id.packagePath())) {
            String message = "the package must be %s, after the folders %s/%s that hold the policy"
                    .formatted(asReference(id.packagePath()), id.group(), id.name());
            int line = declared.map(RegoSource.Declaration::row).orElse(0);
            throw new CompileException(new Diagnostic("wrong_package", message, PolicyFiles.POLICY, line, 1));
        }
    }

    private static String asReference(List<String> path) {
        var reference = new StringBuilder(path.getFirst());
        for (String part : path.subList(1, path.size())) {
            reference.append(part.matches("[A-Za-z_]\\w*") ? "." + part : "[\"" + part + "\"]");
        }
        return reference.toString();
    }
}
