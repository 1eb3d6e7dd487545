package io.regolith.engine.wasm;

import com.dylibso.chicory.wasm.Encoding;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Differ;
import io.regolith.engine.wasm.Expression.IsZero;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.OpaModule.Signature;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.Branch;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.engine.wasm.Statement.Return;
import io.regolith.engine.wasm.Statement.Run;
import io.regolith.engine.wasm.Statement.Unreachable;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Turns one function's stack code into statements. An expression moves to where it is used, which is sound because
 * OPA leaves nothing but locals and constants on the stack across a statement.
 */
final class FunctionDecoder {
    private final OpaModule module;
    private final ByteBuffer code;
    private final Deque<Expression> stack = new ArrayDeque<>();

    FunctionDecoder(OpaModule module, ByteBuffer code) {
        this.module = module;
        this.code = code;
    }

    List<Statement> decode() {
        OpaModule.repeat(code, _ -> {
            index();
            code.get();
        });
        return statements();
    }

    private List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        for (int opcode = code.get(); opcode != Opcode.END; opcode = code.get()) {
            decodeInstruction(opcode, statements);
        }
        return statements;
    }

    private void decodeInstruction(int opcode, List<Statement> statements) {
        switch (opcode) {
            case Opcode.NOP -> {}
            case Opcode.UNREACHABLE -> statements.add(new Unreachable());
            case Opcode.BLOCK -> statements.add(new Block(nested()));
            case Opcode.LOOP -> statements.add(new Loop(nested()));
            case Opcode.IF -> statements.add(conditional(stack.pop()));
            case Opcode.BR -> statements.add(new Branch(index()));
            case Opcode.BR_IF -> statements.add(new BranchIf(index(), stack.pop()));
            case Opcode.RETURN -> statements.add(new Return(stack.pop()));
            case Opcode.CALL -> call(index(), statements);
            case Opcode.CALL_INDIRECT -> callIndirect(module.type(index()));
            case Opcode.DROP -> statements.add(new Run(stack.pop()));
            case Opcode.LOCAL_GET -> stack.push(new Local(index()));
            case Opcode.LOCAL_SET -> statements.add(new Assign(index(), stack.pop()));
            case Opcode.LOCAL_TEE -> tee(index(), statements);
            case Opcode.I32_LOAD -> stack.push(memoryAccess("i32.load", 1));
            case Opcode.I32_STORE -> statements.add(new Run(memoryAccess("i32.store", 2)));
            case Opcode.I32_CONST, Opcode.I64_CONST -> stack.push(new Constant(Encoding.readVarSInt64(code)));
            case Opcode.I32_EQZ -> stack.push(new IsZero(stack.pop()));
            case Opcode.I32_NE -> differ(pop(2));
            default -> throw new UnlinkableException("unknown opcode 0x%02x".formatted((byte) opcode));
        }
    }

    private List<Statement> nested() {
        if (code.get() != Opcode.TYPE_NONE) {
            throw new UnlinkableException("a block has a result");
        }
        return statements();
    }

    private Statement conditional(Expression condition) {
        List<Statement> body = nested();
        body.addFirst(new BranchIf(0, new IsZero(condition)));
        return new Block(body);
    }

    private void call(int function, List<Statement> statements) {
        Signature signature = module.signature(function);
        // OPA emits too few operands where a scan of a package meets a function.
        var call = new Call(module.name(function), pop(Math.min(signature.parameters(), stack.size())));
        if (signature.returns()) {
            stack.push(call);
        } else {
            statements.add(new Run(call));
        }
    }

    private void callIndirect(Signature signature) {
        index();
        stack.push(new Call(Call.INDIRECT, pop(signature.parameters() + 1)));
    }

    private void tee(int local, List<Statement> statements) {
        statements.add(new Assign(local, stack.pop()));
        stack.push(new Local(local));
    }

    private void differ(List<Expression> operands) {
        stack.push(new Differ(operands.getFirst(), operands.getLast()));
    }

    /** Only {@code eval} touches memory. In a rule, the linker refuses this as it does any unknown function. */
    private Expression memoryAccess(String name, int operands) {
        index();
        index();
        return new Call(name, pop(operands));
    }

    private List<Expression> pop(int count) {
        var operands = new Expression[count];
        for (int i = count - 1; i >= 0; i--) {
            operands[i] = stack.pop();
        }
        return List.of(operands);
    }

    private int index() {
        return OpaModule.readIndex(code);
    }
}
