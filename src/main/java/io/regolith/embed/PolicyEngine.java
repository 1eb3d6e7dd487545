package io.regolith.embed;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.builtin.runtime.RuntimeFunctions;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Opa;
import io.regolith.compile.OpaException;
import io.regolith.compile.OpaModuleParser;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.EngineMode;
import io.regolith.engine.Program;
import io.regolith.value.RegoObject;
import io.regolith.value.SavedText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Compiles and loads policies, which then share its functions and limits. Immutable and thread-safe: a program needs
 * only one.
 *
 * <p>A fault in a policy is thrown when it is compiled or loaded. Whatever goes wrong in an evaluation comes back as
 * its outcome.
 */
public final class PolicyEngine {
    private final Registry functions;
    private final PolicyCompiler compiler;
    private final Limits limits;
    private final boolean strict;
    private final Clock clock;
    private final Consumer<String> printer;

    private PolicyEngine(Builder builder) {
        var opa = new Opa(builder.opa, Opa.DEFAULT_TIMEOUT);
        this.functions = StandardLibrary.registry()
                .with(List.of(
                        RuntimeFunctions.runtime(Opa.VERSION, Map.of()),
                        RuntimeFunctions.parseModule(new OpaModuleParser(opa))))
                .with(builder.functions.stream().map(CustomFunction::toBuiltin).toList());
        this.compiler = new PolicyCompiler(opa, functions);
        this.limits = builder.limits;
        this.strict = builder.strict;
        this.clock = builder.clock;
        this.printer = builder.printer;
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Compiles modules as one policy. This runs {@code opa}, so do it once and keep the result.
     *
     * @param modules Rego v0 or v1, keyed by the names that diagnostics will use
     * @throws CompileException with every fault and its place
     * @throws OpaException if {@code opa} is missing, is not the pinned version, or takes more than a minute
     */
    public CompiledPolicy compile(Map<String, String> modules) throws CompileException {
        byte[] wasm = compiler.compile(modules);
        // What the linker would refuse should fail the build that compiles, and not the program that loads.
        var _ = Program.link(wasm, functions, EngineMode.INTERPRETED);
        return new CompiledPolicy(wasm);
    }

    /** As {@link #compile(Map)}, for {@code .rego} files in UTF-8 or UTF-16. */
    public CompiledPolicy compile(Collection<Path> files) throws IOException, CompileException {
        Map<String, String> modules = new HashMap<>();
        List<Diagnostic> undecodable = new ArrayList<>();
        for (Path file : files) {
            byte[] saved = Files.readAllBytes(file);
            modules.put(file.toString(), SavedText.decodeRego(saved));
            SavedText.firstUndecodableLine(saved)
                    .ifPresent(line -> undecodable.add(Diagnostic.undecodable(file.toString(), line)));
        }
        if (!undecodable.isEmpty()) {
            throw new CompileException(undecodable);
        }
        return compile(modules);
    }

    /**
     * Makes a policy ready to evaluate, without {@code opa}. It defines classes, so to change only the data prefer
     * {@link Policy#withData}.
     *
     * @param data what the rules see as {@code data}
     * @throws CompileException if the policy calls a function that this engine lacks, or the data has a value where a
     *     rule is
     */
    public Policy load(CompiledPolicy compiled, RegoObject data) throws CompileException {
        return Policy.of(this, Program.link(compiled.wasm(), functions), data);
    }

    /** As {@link #load(CompiledPolicy, RegoObject)}, without data. */
    public Policy load(CompiledPolicy compiled) throws CompileException {
        return load(compiled, RegoObject.EMPTY);
    }

    Evaluation newEvaluation() {
        // The only functions that reach outside are those that the program itself has added.
        return Evaluation.builder(limits)
                .strict(strict)
                .clock(clock)
                .allowIo(true)
                .build();
    }

    Consumer<String> printer() {
        return printer;
    }

    /** Every choice has a default. */
    public static final class Builder {
        private final List<CustomFunction> functions = new ArrayList<>();
        private Path opa = Path.of(System.getenv().getOrDefault("OPA_BIN", "opa"));
        private Limits limits = Limits.DEFAULT;
        private boolean strict;
        private Clock clock = Clock.systemUTC();
        private Consumer<String> printer = _ -> {};

        private Builder() {}

        /** Adds a function. The engine that loads a policy needs those that the policy calls. */
        public Builder function(CustomFunction function) {
            functions.add(function);
            return this;
        }

        /** The bounds of each evaluation; by default {@link Limits#DEFAULT}. */
        public Builder limits(Limits limits) {
            this.limits = limits;
            return this;
        }

        /** Makes a failing built-in fail the evaluation. By default, as in OPA, the call is undefined. */
        public Builder strictBuiltinErrors() {
            this.strict = true;
            return this;
        }

        /** What {@code time.now_ns} and the checks of tokens and certificates read, once in an evaluation. */
        public Builder clock(Clock clock) {
            this.clock = clock;
            return this;
        }

        /** Takes the lines that a policy prints, on the evaluating thread once it is done. By default nothing does. */
        public Builder onPrint(Consumer<String> printer) {
            this.printer = printer;
            return this;
        }

        /** The {@code opa} that compiles; by default the variable {@code OPA_BIN}, or else the one on the PATH. */
        public Builder opa(Path binary) {
            this.opa = binary;
            return this;
        }

        /**
         * Starts no process and no thread, so an engine needs no closing.
         *
         * @throws IllegalArgumentException if a custom function has the name of another function
         */
        public PolicyEngine build() {
            return new PolicyEngine(this);
        }
    }
}
