package io.regolith.engine.runtime;

import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.InterpreterMachine;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.FunctionImport;
import io.regolith.builtin.Evaluation;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An instance of a linked module with its handles. It serves one evaluation at a time, and can then serve another. */
public final class Machine {
    private final LinkedPolicy policy;
    private final Handles handles;
    private final com.dylibso.chicory.runtime.Machine code;
    private final int firstFunction;

    /** Chicory reads an import's result at once, so one array serves every call. */
    private final long[] result = new long[1];

    private @Nullable Run run;

    private Machine(LinkedPolicy policy, WasmModule module, Instance.Builder instance) {
        this.policy = policy;
        this.handles = new Handles(policy.constants());
        this.firstFunction = module.importSection().importCount();
        ImportValues.Builder imports = ImportValues.builder();
        module.importSection().stream().forEach(wanted -> imports.addFunction(bind((FunctionImport) wanted, module)));
        this.code = instance.withImportValues(imports.build()).build().getMachine();
    }

    /** Compiles the module to JVM bytecode, once. A body too big for one JVM method is interpreted. */
    public static Supplier<Machine> compile(LinkedPolicy policy, byte[] wasm) {
        WasmModule module = Parser.parse(wasm);
        var compiled = MachineFactoryCompiler.builder(module)
                .withInterpreterFallback(InterpreterFallback.SILENT)
                .compile();
        return () -> new Machine(policy, module, Instance.builder(module).withMachineFactory(compiled));
    }

    /** As {@link #compile}, without defining a class. */
    public static Supplier<Machine> interpret(LinkedPolicy policy, byte[] wasm) {
        WasmModule module = Parser.parse(wasm);
        return () -> new Machine(policy, module, Instance.builder(module).withMachineFactory(InterpreterMachine::new));
    }

    /** The document at a path under {@code data}, or null. A machine that has thrown must not be used again. */
    public @Nullable RegoValue evaluate(
            List<String> path,
            @Nullable RegoValue input,
            RegoObject data,
            Evaluation evaluation,
            @Nullable RuleListener listener) {
        handles.begin(evaluation.budget(), data.weight() + (input == null ? 0 : input.weight()));
        int mark = handles.mark();
        run = new Run(this, evaluation, input, data, listener);
        RegoValue document = run.document(path);
        run = null;
        handles.dropTo(mark);
        return document;
    }

    LinkedPolicy policy() {
        return policy;
    }

    Handles handles() {
        return handles;
    }

    void execute(Body body, long[] parameters) {
        code.call(firstFunction + body.function(), parameters);
    }

    private HostFunction bind(FunctionImport wanted, WasmModule module) {
        Operation.Implementation operation = Operation.valueOf(wanted.name()).implementation();
        return new HostFunction(
                wanted.module(), wanted.name(), module.typeSection().getType(wanted.typeIndex()), (_, operands) -> {
                    result[0] = operation.apply(Objects.requireNonNull(run), operands);
                    return result;
                });
    }
}
