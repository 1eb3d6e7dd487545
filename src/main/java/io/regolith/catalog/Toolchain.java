package io.regolith.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.Registry;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Opa;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.EngineMode;
import io.regolith.engine.Program;
import io.regolith.settings.Build;
import io.regolith.value.RegoObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** From a policy's files to an {@link Executable}, in two steps, since the Wasm between them is stored. Thread-safe. */
public final class Toolchain {
    private final PolicyCompiler compiler;
    private final Registry functions;
    private final EngineMode mode;
    private final String fingerprint;

    // Whatever is in use is found again: a lock links nothing, and an edit of the Rego does not parse the data anew.
    private final Cache<RevisionId, Executable> linked =
            Caffeine.newBuilder().weakValues().build();
    private final Cache<String, RegoObject> parsedData =
            Caffeine.newBuilder().weakValues().build();

    public Toolchain(Opa opa, Registry functions) {
        this(opa, functions, EngineMode.fastest());
    }

    public Toolchain(Opa opa, Registry functions, EngineMode mode) {
        this.mode = mode;
        this.compiler = new PolicyCompiler(opa, functions);
        this.functions = functions;
        List<String> names = functions.all().stream().map(Builtin::name).toList();
        this.fingerprint =
                Content.of(Build.VERSION + " " + Opa.VERSION + " " + names).digest();
    }

    /** Changes with Regolith, OPA or the set of functions, after which rejected files deserve another try. */
    public String fingerprint() {
        return fingerprint;
    }

    /** Runs {@code opa} on the modules, and returns their Wasm. */
    public Content compile(PolicyFiles files) throws CompileException {
        Map<String, String> modules = new TreeMap<>();
        List<Diagnostic> undecodable = new ArrayList<>();
        files.modules().forEach((path, content) -> {
            modules.put(path, content.rego());
            content.firstUndecodableLine().ifPresent(line -> undecodable.add(Diagnostic.undecodable(path, line)));
        });
        if (!undecodable.isEmpty()) {
            throw new CompileException(undecodable);
        }
        return compile(modules);
    }

    /** As {@link #compile(PolicyFiles)}, for the texts of modules by their names. */
    public Content compile(Map<String, String> modules) throws CompileException {
        return Content.of(compiler.compile(modules));
    }

    /** Links the Wasm that {@link #compile} gave for these files, and joins it with their data. */
    public Executable link(PolicyFiles files, Content wasm) throws CompileException {
        Executable executable = link(wasm, data(files), PolicyFiles.DATA);
        linked.put(files.revision(), executable);
        return executable;
    }

    /** Joins Wasm with any data, which diagnostics call by the given name. */
    public Executable link(Content wasm, RegoObject data, String dataName) throws CompileException {
        Program program = Program.link(wasm.bytes(), functions, mode);
        List<Diagnostic> collisions = program.checkData(data).stream()
                .map(collision -> new Diagnostic(collision.code(), collision.message(), dataName, 0, 0))
                .toList();
        if (!collisions.isEmpty()) {
            throw new CompileException(collisions);
        }
        return new Executable(program, data);
    }

    /** The same program with live data in the place of its own. */
    public Executable withData(Executable revision, Content json) throws UnfitDataException {

        try {
            RegoObject data = data(new PolicyFiles(Map.of(PolicyFiles.DATA, json)));
            if (data.size() == 0 && json.text().isBlank()) {
                throw new UnfitDataException("the data must be a JSON object, but is blank");
            }
            List<Diagnostic> collisions = revision.program().checkData(data);
            if (!collisions.isEmpty()) {
                throw new CompileException(collisions);
            }
            return new Executable(revision.program(), data);
        } catch (CompileException faults) {
            throw new UnfitDataException(faults.diagnostics().getFirst());
        }
    }

    @Nullable
    Executable alreadyLinked(RevisionId revision) {
        return linked.getIfPresent(revision);
    }

    /** The parsed {@code data.json} or {@code data.yaml}, and empty if there is neither. */
    public RegoObject data(PolicyFiles files) throws CompileException {
        DataFile file = DataFile.of(files).orElse(null);
        if (file == null) {
            return RegoObject.EMPTY;
        }
        RegoObject data = parsedData.getIfPresent(file.key());
        if (data == null) {
            data = file.parse();
            parsedData.put(file.key(), data);
        }
        return data;
    }
}
