package io.regolith.compile;

import io.regolith.builtin.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Compiles the modules of one policy with one run of {@code opa build}. Thread-safe. */
public final class PolicyCompiler {
    /** OPA refuses to build modules without any rule, so those get one here. It is no part of the policy. */
    public static final String PLACEHOLDER_PACKAGE = "__regolith_placeholder__";

    private static final String CAPABILITIES = "capabilities.json";
    private static final String OUTPUT = "output.tar.gz";

    /** The root entrypoint makes OPA compile every rule, and the linker then lets each be evaluated alone. */
    private static final List<String> BUILD = List.of(
            "build",
            "--target",
            "wasm",
            "--entrypoint",
            "/",
            "--prune-unused",
            "--wasm-include-print",
            "--capabilities",
            CAPABILITIES,
            "--output",
            OUTPUT,
            "--bundle",
            ModuleFiles.BUNDLE);

    private static final String PLACEHOLDER = "package " + PLACEHOLDER_PACKAGE + "\n\nplaceholder := true\n";

    private final Opa opa;
    private final Registry registry;
    private volatile @Nullable String capabilities;

    public PolicyCompiler(Opa opa, Registry registry) {
        this.opa = opa;
        this.registry = registry;
    }

    /**
     * Gives the Wasm of modules, which are keyed by the names that diagnostics will use. Each can be Rego v0 or v1.
     *
     * @throws OpaException if {@code opa} is missing or hangs
     */
    public byte[] compile(Map<String, String> modules) throws CompileException {
        try (var folder = Workspace.create()) {
            write(modules, folder);
            Opa.Result built = opa.run(folder, BUILD);
            if (!built.succeeded() && built.output().contains("does not refer to a rule")) {
                folder.write(ModuleFiles.fileFor(modules.size(), "placeholder", true), PLACEHOLDER);
                built = opa.run(folder, BUILD);
            }
            if (!built.succeeded()) {
                throw new CompileException(diagnose(folder, built));
            }
            return extractWasm(folder);
        }
    }

    private void write(Map<String, String> modules, Workspace folder) throws CompileException {
        folder.write(CAPABILITIES, capabilities());
        folder.write(ModuleFiles.BUNDLE + "/.manifest", ModuleFiles.MANIFEST);
        Map<String, RegoSource> sources = new TreeMap<>();
        modules.forEach((name, text) -> sources.put(name, new RegoSource(text)));
        List<Diagnostic> refused = sources.entrySet().stream()
                .flatMap(module -> Miscompiled.find(module.getKey(), module.getValue()).stream())
                .toList();
        if (!refused.isEmpty()) {
            throw new CompileException(refused);
        }
        Set<List<String>> rules = sources.values().stream()
                .flatMap(source -> source.definitions().stream())
                .map(RegoSource.Definition::path)
                .collect(Collectors.toSet());
        int number = 0;
        for (Map.Entry<String, RegoSource> module : sources.entrySet()) {
            RegoSource source = module.getValue();
            folder.write(
                    ModuleFiles.fileFor(number++, module.getKey(), source.needsV1()),
                    WithOrder.mend(source, rules, registry));
        }
    }

    private String capabilities() {
        String known = capabilities;
        if (known == null) {
            known = Capabilities.of(opa, registry);
            capabilities = known;
        }
        return known;
    }

    /** Asks {@code opa check}, which unlike {@code opa build} reports as JSON and with columns. */
    private List<Diagnostic> diagnose(Workspace folder, Opa.Result built) {
        String report = built.output() + built.errors();
        // Go exits with 2 when it panics. Anything higher is a signal, such as the kernel's when memory runs out.
        if (built.exitCode() > 2) {
            throw new OpaException("opa build was ended with status " + built.exitCode(), null);
        }
        List<Diagnostic> found =
                report.contains("load error") ? syntaxErrors(folder) : check(folder, "--bundle", ModuleFiles.BUNDLE);
        return found.isEmpty() ? List.of(OpaErrors.fromText(report)) : found;
    }

    /** Loading a bundle stops at its first malformed file, while loading a folder reports them all. */
    private List<Diagnostic> syntaxErrors(Workspace folder) {
        return Stream.concat(
                        check(folder, "--v0-compatible", ModuleFiles.V0_FOLDER).stream(),
                        check(folder, ModuleFiles.V1_FOLDER).stream())
                .filter(error -> error.code().equals(Diagnostic.PARSE_ERROR))
                .toList();
    }

    private List<Diagnostic> check(Workspace folder, String... what) {
        List<String> arguments = new ArrayList<>(
                List.of("check", "--format", "json", "--max-errors", "100", "--capabilities", CAPABILITIES));
        arguments.addAll(List.of(what));
        return OpaErrors.fromJson(opa.run(folder, arguments).errors());
    }

    private static byte[] extractWasm(Workspace folder) {
        try (var archive = new TarArchiveInputStream(
                new GZIPInputStream(Files.newInputStream(folder.root().resolve(OUTPUT))))) {
            for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                if (entry.getName().equals("/policy.wasm")) {
                    return archive.readAllBytes();
                }
            }
            throw new OpaException("opa build wrote no policy.wasm", null);
        } catch (IOException failure) {
            throw new OpaException("cannot read what opa build wrote: " + failure.getMessage(), failure);
        }
    }
}
