package io.regolith.engine;

import com.dylibso.chicory.wasm.ChicoryException;
import io.regolith.builtin.Builtin;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.builtin.Registry;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.compile.Opa;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.link.Linker;
import io.regolith.engine.runtime.Body;
import io.regolith.engine.runtime.BodyIndex;
import io.regolith.engine.runtime.Conflict;
import io.regolith.engine.runtime.LinkedPolicy;
import io.regolith.engine.runtime.Machine;
import io.regolith.engine.runtime.Node;
import io.regolith.engine.runtime.RuleListener;
import io.regolith.engine.wasm.UnlinkableException;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A policy's modules, linked and ready to evaluate. Immutable, and safe to use from many threads at once. */
public final class Program {
    private static final System.Logger LOG = System.getLogger(Program.class.getName());

    /** A machine is cheap to make, so only about as many are kept as can run at once. */
    private static final int IDLE_MACHINES = 2 * Runtime.getRuntime().availableProcessors();

    private final LinkedPolicy policy;
    private final Supplier<Machine> newMachine;
    private final AtomicReferenceArray<@Nullable Machine> idle = new AtomicReferenceArray<>(IDLE_MACHINES);
    private final Set<Effect> effects;

    private Program(LinkedPolicy policy, Supplier<Machine> newMachine) {
        this.policy = policy;
        this.newMachine = newMachine;
        this.effects = policy.builtins().stream().map(Builtin::effect).collect(Collectors.toUnmodifiableSet());
    }

    /**
     * Links what {@link PolicyCompiler} made, for the fastest mode. That takes milliseconds and no {@code opa}.
     *
     * @throws CompileException if the module calls a function that the registry lacks, or holds anything unknown
     */
    public static Program link(byte[] wasm, Registry registry) throws CompileException {
        return link(wasm, registry, EngineMode.fastest());
    }

    /** As {@link #link(byte[], Registry)}, for the given mode. */
    public static Program link(byte[] wasm, Registry registry, EngineMode mode) throws CompileException {
        return link(wasm, registry, mode, BodyIndex::of);
    }

    /** Lets tests show that the index changes no answer. */
    static Program link(byte[] wasm, Registry registry, EngineMode mode, Function<List<Body>, BodyIndex> indexer)
            throws CompileException {
        try {
            var linker = new Linker(wasm, registry, indexer);
            LinkedPolicy policy = linker.link();
            return new Program(
                    policy,
                    switch (mode) {
                        case COMPILED -> Machine.compile(policy, linker.wasm());
                        case INTERPRETED -> Machine.interpret(policy, linker.wasm());
                    });
        } catch (UnlinkableException | ChicoryException refused) {
            throw unlinkable(String.valueOf(refused.getMessage()));
        } catch (RuntimeException damaged) {
            LOG.log(System.Logger.Level.ERROR, "Linking failed unexpectedly", damaged);
            throw unlinkable("the module is not as OPA " + Opa.VERSION + " writes it: " + damaged);
        } catch (StackOverflowError tooDeep) {
            throw unlinkable("a rule nests too deeply");
        }
    }

    private static CompileException unlinkable(String cause) {
        return new CompileException(new Diagnostic("rego_link_error", cause, Location.UNKNOWN));
    }

    /**
     * Evaluates a package, a rule or a path inside a value, and only the rules that it needs.
     *
     * @param path the segments after {@code data}
     * @param input null if it is undefined
     */
    public Outcome evaluate(List<String> path, @Nullable RegoValue input, RegoObject data, Evaluation evaluation) {
        return run(path, input, data, evaluation, null);
    }

    /** As {@link #evaluate}, and also tells what each rule gave.  */
    public Explanation explain(List<String> path, @Nullable RegoValue input, RegoObject data, Evaluation evaluation) {
        return explain(evaluator -> evaluator.evaluate(path, input), data, evaluation);
    }

    /** One explanation for work that evaluates several paths. */
    public Explanation explain(Function<Evaluator, Outcome> work, RegoObject data, Evaluation evaluation) {
        var notes = new RuleNotes(evaluation.budget().limits().memoryBytes());
        return notes.explain(work.apply((path, input) -> run(path, input, data, evaluation, notes)));
    }

    private Outcome run(
            List<String> path,
            @Nullable RegoValue input,
            RegoObject data,
            Evaluation evaluation,
            @Nullable RuleListener listener) {
        try {
            Machine machine = acquire();
            RegoValue document = machine.evaluate(path, input, data, evaluation, listener);
            release(machine);
            if (evaluation.firstFailedCall().isPresent()) {
                return failed(evaluation.firstFailedCall().get());
            }
            return document == null ? new Outcome.Undefined() : new Outcome.Defined(document);
        } catch (EvaluationException failure) {
            return failed(failure);
        } catch (Conflict conflict) {
            // As in OPA, a call that had failed before is reported rather than the conflict.
            return evaluation.firstFailedCall().map(Program::failed).orElseGet(() -> failed(conflict));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError unexpected) {
            return failedUnexpectedly(unexpected);
        }
    }

    /** Whether an evaluation may wait for another process, and so must stay off an event loop. */
    public boolean mayBlock() {
        return performsIo() || effects.contains(Effect.BLOCKS);
    }

    /** Whether an evaluation may reach outside the service, where calling twice can do harm. */
    public boolean performsIo() {
        return effects.contains(Effect.IO);
    }

    /** The paths of all rules that are not functions. */
    public List<List<String>> rules() {
        return policy.root().leafPaths().toList();
    }

    /** What keeps this data from being served with these rules: as in OPA, a value where a rule is, or above it. */
    public List<Diagnostic> checkData(RegoObject data) {
        List<Diagnostic> collisions = new ArrayList<>();
        findCollisions(policy.root(), data, "data", collisions);
        return collisions;
    }

    private static void findCollisions(Node node, RegoValue stored, String reference, List<Diagnostic> collisions) {
        if (node instanceof Node.Branch branch && stored instanceof RegoObject object) {
            branch.children().forEach((name, child) -> {
                if (object.get(name) instanceof RegoValue value) {
                    findCollisions(child, value, reference + "." + name, collisions);
                }
            });
        } else {
            String message = "the data has a value at " + reference + ", which rules define; rename one of them";
            collisions.add(new Diagnostic(Diagnostic.COMPILE_ERROR, message, Location.UNKNOWN));
        }
    }

    private Machine acquire() {
        for (int slot = 0; slot < IDLE_MACHINES; slot++) {
            if (idle.get(slot) != null && idle.getAndSet(slot, null) instanceof Machine machine) {
                return machine;
            }
        }
        return newMachine.get();
    }

    /** Only after a clean run: a machine that threw may hold half-built state, and is left to the collector. */
    private void release(Machine machine) {
        int slot = 0;
        while (slot < IDLE_MACHINES && !idle.compareAndSet(slot, null, machine)) {
            slot++;
        }
    }

    private static Outcome failed(EvaluationException failure) {
        return new Outcome.Failed(failure.code(), String.valueOf(failure.getMessage()), null);
    }

    private static Outcome failed(Conflict conflict) {
        Location place = conflict.location().equals(Location.UNKNOWN) ? null : conflict.location();
        return new Outcome.Failed(ErrorCode.CONFLICT, String.valueOf(conflict.getMessage()), place);
    }

    private static Outcome failedUnexpectedly(Throwable unexpected) {
        // Chicory wraps a stack overflow in an exception of its own.
        if (unexpected instanceof StackOverflowError || unexpected.getCause() instanceof StackOverflowError) {
            return new Outcome.Failed(ErrorCode.DEPTH, "the evaluation passed the depth limit of its stack", null);
        }
        if (unexpected instanceof OutOfMemoryError) {
            return new Outcome.Failed(ErrorCode.MEMORY, "the evaluation passed the memory limit of the process", null);
        }
        LOG.log(System.Logger.Level.ERROR, "An evaluation failed unexpectedly", unexpected);
        return new Outcome.Failed(
                ErrorCode.INTERNAL,
                "the evaluation failed with " + unexpected.getClass().getSimpleName(),
                null);
    }
}
