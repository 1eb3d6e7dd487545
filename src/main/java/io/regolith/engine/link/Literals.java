package io.regolith.engine.link;

import io.regolith.engine.runtime.Operation;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Run;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds constant collections once, at link time. OPA's code builds a literal entry by entry wherever it stands, which
 * is slow in a loop and makes a long table too big for a JVM method.
 */
final class Literals {
    private final Symbols symbols;

    /** How many statements add to each local. A literal is whole when they have all been folded. */
    private final Map<Expression, Integer> additions = new HashMap<>();

    /** A collection, and the position after the statements that built it. */
    private record Folded(RegoCollection value, int end) {}

    private Literals(Symbols symbols) {
        this.symbols = symbols;
    }

    static List<Statement> fold(List<Statement> body, Symbols symbols) {
        var literals = new Literals(symbols);
        Statement.forEach(body, statement -> {
            if (statement instanceof Run(Call call) && (isAddition(call) || call.is(Operation.PUT_ONCE.name()))) {
                literals.additions.merge(call.operand(0), 1, Integer::sum);
            }
        });
        return Statement.rewrite(body, literals::foldLevel);
    }

    private List<Statement> foldLevel(List<Statement> statements) {
        List<Statement> out = new ArrayList<>();
        int position = 0;
        while (position < statements.size()) {
            Statement statement = statements.get(position++);
            // An empty collection that stands alone may yet be filled through another local.
            if (statement instanceof Assign(int local, Call _)
                    && literalAt(statements, position - 1) instanceof Folded folded
                    && !folded.value().isEmpty()) {
                statement = new Assign(local, symbols.add(folded.value()));
                position = folded.end();
            }
            out.add(statement);
        }
        return out;
    }

    private @Nullable Folded literalAt(List<Statement> statements, int start) {
        if (!(statements.get(start) instanceof Assign(int local, Call make)
                && make.function().startsWith("NEW_"))) {
            return null;
        }
        var target = new Local(local);
        Map<Expression, RegoValue> temporaries = new HashMap<>();
        List<List<RegoValue>> entries = new ArrayList<>();
        int position = start + 1;
        while (entries.size() < additions.getOrDefault(target, 0)) {
            Statement statement = position < statements.size() ? statements.get(position) : null;
            if (statement instanceof Assign(int temporary, Constant number) && symbols.isTemporary(number)) {
                temporaries.put(new Local(temporary), symbols.valueOf(number));
                position++;
            } else if (statement instanceof Assign(int temporary, Call _)
                    && literalAt(statements, position) instanceof Folded inner) {
                temporaries.put(new Local(temporary), inner.value());
                position = inner.end();
            } else if (statement instanceof Run(Call add)
                    && isAddition(add)
                    && add.operand(0).equals(target)
                    && entryOf(add, temporaries) instanceof List<RegoValue> entry) {
                entries.add(entry);
                position++;
            } else {
                return null;
            }
        }
        return new Folded(collect(make, entries), position);
    }

    /** An element, or a key and a value. Null if one of them is not constant, or a temporary is left unused. */
    private @Nullable List<RegoValue> entryOf(Call addition, Map<Expression, RegoValue> temporaries) {
        List<RegoValue> entry = new ArrayList<>();
        for (Expression operand :
                addition.operands().subList(1, addition.operands().size())) {
            RegoValue value =
                    operand instanceof Constant constant ? symbols.valueOf(constant) : temporaries.remove(operand);
            if (value == null) {
                return null;
            }
            entry.add(value);
        }
        return temporaries.isEmpty() ? entry : null;
    }

    private static boolean isAddition(Call call) {
        return call.is(Operation.ADD.name()) || call.is(Operation.PUT.name());
    }

    private static RegoCollection collect(Call make, List<List<RegoValue>> entries) {
        if (make.is(Operation.NEW_OBJECT.name())) {
            RegoObject.Builder object = RegoObject.builder();
            entries.forEach(entry -> object.put(entry.getFirst(), entry.getLast()));
            return object.build();
        }
        List<RegoValue> elements = entries.stream().map(List::getFirst).toList();
        return make.is(Operation.NEW_SET.name()) ? RegoSet.copyOf(elements) : RegoArray.copyOf(elements);
    }
}
