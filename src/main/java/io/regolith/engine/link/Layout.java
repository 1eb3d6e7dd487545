package io.regolith.engine.link;

import io.regolith.builtin.Limits;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.runtime.Node;
import io.regolith.engine.runtime.Rule;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.OpaModule;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.Run;
import io.regolith.engine.wasm.UnlinkableException;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Reads from OPA's module where each rule sits under {@code data}. */
final class Layout {
    private final OpaModule module;
    private final Symbols symbols;
    private final Callees callees;

    Layout(OpaModule module, Symbols symbols, Callees callees) {
        this.module = module;
        this.symbols = symbols;
        this.callees = callees;
    }

    /** The tree that the root entrypoint would build. Only that code knows of packages without rules. */
    Node root() {
        SequencedMap<Expression, Node> nodes = new LinkedHashMap<>();
        Statement.forEach(List.of(rootEntrypoint()), statement -> {
            if (statement instanceof Assign(int local, Call call)) {
                callees.ruleNumber(call.function()).ifPresent(rule -> nodes.put(new Local(local), new Node.Leaf(rule)));
                if (call.is("opa_object")) {
                    nodes.put(new Local(local), new Node.Branch(new LinkedHashMap<>()));
                }
            } else if (statement instanceof Run(Call insert)
                    && insert.is("opa_object_insert")
                    && nodes.get(insert.operand(0)) instanceof Node.Branch parent
                    && nodes.get(insert.operand(2)) instanceof Node child) {
                parent.children().put(nameAt(insert.operand(1)), child);
            }
        });
        var root = (Node.Branch) nodes.firstEntry().getValue();
        root.children().remove(PolicyCompiler.PLACEHOLDER_PACKAGE);
        return root;
    }

    /** {@code eval} has one block, which has a block for each entrypoint; annotations can add more after the root. */
    private Statement rootEntrypoint() {
        return module.functionNames().entrySet().stream()
                .filter(function -> function.getValue().equals("eval"))
                .flatMap(eval -> module.decode(eval.getKey()).stream())
                .filter(Block.class::isInstance)
                .map(entrypoints -> entrypoints.body().getFirst())
                .findFirst()
                .orElseThrow(() -> new UnlinkableException("there is no root entrypoint"));
    }

    private String nameAt(Expression address) {
        if (address instanceof Constant(long value)
                && symbols.valueOf(symbols.constantAt(value)) instanceof RegoString name) {
            return name.value();
        }
        throw new UnlinkableException("a rule's name is not a string");
    }

    /** The last data segment has table indexes by generation and path, as JSON. */
    Node dynamicTargets(List<Rule> rules) {
        ByteBuffer segment = module.lastDataSegment();
        byte[] json = new byte[segment.remaining()];
        segment.get(json);
        Set<String> documents = rules.stream()
                .filter(rule -> rule.parameters() == Rule.DOCUMENT_PARAMETERS)
                .map(Rule::name)
                .collect(Collectors.toSet());
        try {
            return targetsIn(
                    (RegoObject) new JsonReader(Limits.MAX_DEPTH).read(json),
                    rule -> documents.contains(rules.get(rule - 1).name()));
        } catch (JsonException malformed) {
            throw new UnlinkableException("a package or rule has a control character in its name");
        }
    }

    /** A reference does not reach a function, though OPA lists those too. */
    private Node targetsIn(RegoObject mapping, IntPredicate isDocument) {
        Map<String, Node> children = new HashMap<>();
        mapping.forEach((key, entry) -> {
            String name = ((RegoString) key).value();
            if (entry instanceof RegoObject nested) {
                children.put(name, targetsIn(nested, isDocument));
            } else {
                String function = module.tableEntry((int) ((RegoNumber) entry).longValue());
                callees.ruleNumber(function).stream()
                        .filter(isDocument)
                        .forEach(rule -> children.put(name, new Node.Leaf(rule)));
            }
        });
        return new Node.Branch(children);
    }
}
