package io.regolith.engine.link;

import io.regolith.builtin.Registry;
import io.regolith.engine.runtime.Body;
import io.regolith.engine.runtime.BodyIndex;
import io.regolith.engine.runtime.LinkedPolicy;
import io.regolith.engine.runtime.Operation;
import io.regolith.engine.runtime.Rule;
import io.regolith.engine.wasm.ModuleWriter;
import io.regolith.engine.wasm.OpaModule;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.UnlinkableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Makes a small module of a policy's rule bodies, and the tables that the runtime needs to run them. */
public final class Linker {
    /** The chain number of a default definition. */
    private static final int DEFAULT = -1;

    private final OpaModule module;
    private final Symbols symbols;
    private final Callees callees;
    private final ModuleWriter writer = new ModuleWriter();
    private final Function<List<Body>, BodyIndex> indexer;

    /** The indexer arranges each rule's bodies; see {@link BodyIndex#of}. */
    public Linker(byte[] opaWasm, Registry registry, Function<List<Body>, BodyIndex> indexer) {
        this.indexer = indexer;
        this.module = new OpaModule(opaWasm);
        this.symbols = new Symbols(module);
        this.callees = new Callees(module, symbols, registry);
    }

    /** Links every rule. Call it once, and before {@link #wasm}. */
    public LinkedPolicy link() {
        List<Rule> rules = callees.ruleFunctions().stream().map(this::linkRule).toList();
        var layout = new Layout(module, symbols, callees);
        return symbols.complete(rules, layout.root(), layout.dynamicTargets(rules));
    }

    /** The module of rule bodies, which import {@link Operation}s by name. */
    public byte[] wasm() {
        return writer.toBytes();
    }

    private Rule linkRule(int function) {
        String generationAndName = Objects.requireNonNull(module.functionNames().get(function));
        String name = generationAndName.substring(generationAndName.indexOf('.') + 1);
        int parameters = module.signature(function).parameters();
        try {
            Definitions definitions = Definitions.of(module.decode(function), parameters);
            Rule.Shape shape = definitions.shape();
            List<Body> bodies = new ArrayList<>();
            for (List<List<Statement>> branches : definitions.chains()) {
                int chain = bodies.size();
                branches.forEach(branch -> bodies.add(linkBody(branch, chain, parameters, shape)));
            }
            Body fallback = definitions.fallback() == null
                    ? null
                    : linkBody(definitions.fallback(), DEFAULT, parameters, shape);
            return new Rule(name, parameters, shape, indexer.apply(bodies), fallback);
        } catch (UnlinkableException refused) {
            throw new UnlinkableException(name + ": " + refused.getMessage());
        }
    }

    private Body linkBody(List<Statement> original, int chain, int parameters, Rule.Shape shape) {
        List<Statement> bound = new Binding(symbols, callees, parameters, chain == DEFAULT).bind(original);
        // A collection's local directly follows the parameters, so it becomes the last of them.
        int bodyParameters = shape == Rule.Shape.SINGLE ? parameters : parameters + 1;
        Scopes.check(bound, bodyParameters);
        List<Statement> body = Literals.fold(EarlyExits.add(MixedScan.storedKeysFirst(Negations.mend(bound))), symbols);
        int function = writer.addFunction(bodyParameters, body);
        return BodyAnalysis.describe(function, chain, body, parameters, symbols);
    }
}
