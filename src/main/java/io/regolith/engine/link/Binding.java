package io.regolith.engine.link;

import static io.regolith.engine.link.Shapes.call;
import static io.regolith.engine.link.Shapes.literal;

import io.regolith.builtin.Builtin;
import io.regolith.engine.runtime.Operation;
import io.regolith.engine.runtime.Rule;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Differ;
import io.regolith.engine.wasm.Expression.IsZero;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.engine.wasm.Statement.Return;
import io.regolith.engine.wasm.Statement.Run;
import io.regolith.engine.wasm.UnlinkableException;
import io.regolith.value.RegoNull;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds one rule body to the Java runtime: calls into OPA's C code become {@link Operation}s, and addresses handles. */
final class Binding {
    /** Asking for the next key, leaving if there is none, and fetching its value. */
    private static final int SCAN_PROLOGUE = 3;

    private final Symbols symbols;
    private final Callees callees;
    private final Local result;
    private final Local bodyValue;

    /** A default writes straight to the result. If it is the only definition, no local is set aside for a body's value. */
    private final boolean isDefault;

    /** The locals that hold a step of a reference into stored data. Copying one into a variable ends the reference. */
    private final Set<Expression> stored = new HashSet<>(Set.of(new Local(Rule.DATA)));

    /** The rule's own object, and the objects that its head finds inside it. */
    private final Set<Expression> headObjects = new HashSet<>();

    Binding(Symbols symbols, Callees callees, int parameters, boolean isDefault) {
        this.isDefault = isDefault;
        this.symbols = symbols;
        this.callees = callees;
        this.result = new Local(parameters);
        this.bodyValue = new Local(parameters + 1);
        headObjects.add(result);
    }

    List<Statement> bind(List<Statement> statements) {
        List<Statement> bound = new ArrayList<>();
        statements.forEach(statement -> bind(statement, bound));
        return bound;
    }

    private void bind(Statement statement, List<Statement> out) {
        if (Shapes.loopOf(statement) instanceof Loop loop) {
            bindScan(loop.body(), out);
        } else if (conflictIn(statement) instanceof Call conflict) {
            bindOnce(statement.body().getLast(), conflict, out);
        } else if (statement instanceof Run(Call call)) {
            bindEffect(call, out);
        } else if (statement instanceof Assign(int local, Expression value)) {
            Expression bound = bind(value);
            track(local, bound instanceof Call call && call.is(Operation.GET_STORED.name()));
            if (bound instanceof Call get && get.is(Operation.GET.name()) && headObjects.contains(get.operand(0))) {
                headObjects.add(new Local(local));
            }
            out.add(new Assign(local, bound));
        } else {
            out.add(statement.map(this::bind).withBody(bind(statement.body())));
        }
    }

    /** OPA finds each key by searching for the one before. A cursor makes the scan linear. */
    private void bindScan(List<Statement> loop, List<Statement> out) {
        if (!(loop.get(0) instanceof Assign(int key, Call iterate)
                && iterate.is("opa_value_iter")
                && loop.get(2) instanceof Assign(int value, Call _))) {
            throw new UnlinkableException("a loop is not a scan");
        }
        Expression source = iterate.operand(0);
        track(key, false);
        track(value, stored.contains(source));
        List<Statement> next = List.of(
                new Assign(value, call(Operation.NEXT, new Local(key))), new BranchIf(1, new IsZero(new Local(value))));
        // This takes the place of the statement that cleared the key.
        out.set(out.size() - 1, new Assign(key, call(Operation.SCAN, source)));
        out.add(new Block(List.of(new Loop(Shapes.append(next, bind(loop.subList(SCAN_PROLOGUE, loop.size())))))));
    }

    /** OPA writes "once" as a block that compares and may raise a conflict, followed by the write itself. */
    private static @Nullable Call conflictIn(Statement statement) {
        if (statement.body().size() == 2
                && statement.body().getFirst() instanceof Block(List<Statement> check)
                && check.size() > 2) {
            return Shapes.callIn(check.get(check.size() - 2), "opa_runtime_error");
        }
        return null;
    }

    private void bindOnce(Statement write, Call conflict, List<Statement> out) {
        if (!isDefault && write.equals(new Assign(result.index(), bodyValue))) {
            return; // The runtime had the value when it was assigned to the body's own local.
        }
        Constant site =
                symbols.site(literal(conflict.operand(0)), literal(conflict.operand(1)), literal(conflict.operand(2)));
        switch (write) {
            case Assign(int _, Expression value) ->
                out.add(new Block(List.of(
                        new BranchIf(0, new IsZero(call(Operation.YIELD, bind(value), site))),
                        new Return(Constant.ZERO))));
            case Run(Call insert) -> {
                out.add(new Run(
                        operation(Operation.PUT_ONCE, Shapes.append(bindAll(insert.operands()), List.of(site)))));
                // OPA omits this for a head inside an object, and so would run the else branches after a success.
                if (headObjects.contains(insert.operand(0))) {
                    out.add(new Assign(bodyValue.index(), Constant.ONE));
                }
            }
            default -> throw new UnlinkableException("unknown write after a conflict check");
        }
    }

    private void bindEffect(Call call, List<Statement> out) {
        switch (call.function()) {
            // The runtime's memo sees for itself when the input or the data has been replaced.
            case "opa_memoize_push", "opa_memoize_pop" -> {}
            case "opa_value_number_set_int" ->
                out.add(new Assign(((Local) call.operand(0)).index(), integer(call.operand(1))));
            default -> out.add(new Run(bind(call)));
        }
    }

    private Expression bind(Expression expression) {
        return switch (expression) {
            case Local local -> local;
            // OPA's own flags are 0 and 1, and no constant has so low an address.
            case Constant(long value) -> value <= 1 ? expression : symbols.constantAt(value);
            case Differ(Expression left, Constant plainNumber) -> new Differ(bind(left), plainNumber);
            case Differ _, IsZero _ -> expression.map(this::bind);
            case Call call -> bindCall(call);
        };
    }

    private Expression bindCall(Call call) {
        List<Expression> operands = call.operands();
        return switch (call.function()) {
            case "opa_null" -> symbols.add(RegoNull.NULL);
            case "opa_number_int" -> integer(call.operand(0));
            case "opa_number_ref" -> symbols.number(symbols.text(literal(call.operand(0)), literal(call.operand(1))));
            case "opa_number_size" -> bind(call.operand(0));
            case "opa_array_with_cap" -> call(Operation.NEW_ARRAY);
            case "opa_set" -> call(Operation.NEW_SET);
            case "opa_object" -> call(Operation.NEW_OBJECT);
            case "opa_array_append", "opa_set_add" -> operation(Operation.ADD, bindAll(operands));
            case "opa_object_insert" -> operation(Operation.PUT, bindAll(operands));
            case "opa_value_get" ->
                operation(stored.contains(call.operand(0)) ? Operation.GET_STORED : Operation.GET, bindAll(operands));
            case "opa_value_compare" -> operation(Operation.DIFFER, bindAll(operands));
            case "opa_value_type" -> operation(Operation.KIND, bindAll(operands));
            case "opa_value_length" -> operation(Operation.SIZE, bindAll(operands));
            case "opa_value_merge" -> operation(Operation.MERGE, bindAll(operands));
            case "opa_value_shallow_copy" -> operation(Operation.COPY, bindAll(operands));
            case "opa_mapping_lookup" -> operation(Operation.FIND_RULE, bindAll(operands));
            case Call.INDIRECT ->
                numbered(Operation.RULE, operands.getLast(), operands.subList(0, operands.size() - 1));
            case "opa_builtin0", "opa_builtin1", "opa_builtin2", "opa_builtin3", "opa_builtin4" ->
                bindBuiltinById(operands);
            default -> bindByName(call);
        };
    }

    /** The built-in's id and an unused context come before its operands. */
    private Expression bindBuiltinById(List<Expression> all) {
        List<Expression> operands = all.subList(2, all.size());
        Builtin function = callees.builtinWithId(literal(all.getFirst()), operands.size());
        return numbered(Operation.BUILTIN, symbols.builtin(function), operands);
    }

    private Expression bindByName(Call call) {
        OptionalInt rule = callees.ruleNumber(call.function());
        if (rule.isPresent()) {
            // Without its arguments, a function is not a document.
            boolean complete = call.operands().size() == callees.parameters(rule.getAsInt());
            return complete ? numbered(Operation.RULE, new Constant(rule.getAsInt()), call.operands()) : Constant.ZERO;
        }
        Builtin function =
                callees.builtinWithCName(call.function(), call.operands().size());
        return numbered(Operation.BUILTIN, symbols.builtin(function), call.operands());
    }

    private Call numbered(Operation operation, Expression number, List<Expression> operands) {
        return operation(operation, Shapes.append(List.of(number), bindAll(operands)));
    }

    private static Call operation(Operation operation, List<Expression> operands) {
        return new Call(operation.name(), operands);
    }

    private List<Expression> bindAll(List<Expression> operands) {
        return operands.stream().map(this::bind).toList();
    }

    private Constant integer(Expression value) {
        return symbols.number(Long.toString(literal(value)));
    }

    private void track(int local, boolean holdsStored) {
        if (holdsStored) {
            stored.add(new Local(local));
        } else if (local != Rule.DATA) {
            stored.remove(new Local(local));
        }
    }
}
