package io.regolith.release;

import io.regolith.catalog.Content;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.catalog.ReleaseFile;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.RegoSource;
import io.regolith.decision.log.LogFile;
import io.regolith.validation.OutputSchema;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The part of the gate that needs only a policy's files: compile, link, check and test. Thread-safe. */
@Singleton
public final class Inspector {
    private final Toolchain toolchain;
    private final TestRunner tests;

    public Inspector(Toolchain toolchain, TestRunner tests) {
        this.toolchain = toolchain;
        this.tests = tests;
    }

    /** Files that can run, whether or not their tests pass. */
    public record Inspected(Content wasm, Executable executable, TestReport tests) {}

    public Inspected inspect(PolicyId id, PolicyFiles files) throws CompileException {
        Content wasm = compile(files);
        Executable executable = toolchain.link(files, wasm);
        requireOwnPackage(id, files);
        OutputSchema.of(files);
        LogFile.read(files);
        ReleaseFile.read(files);
        return new Inspected(wasm, executable, tests.run(files));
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
