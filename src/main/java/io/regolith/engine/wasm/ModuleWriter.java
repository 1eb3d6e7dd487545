package io.regolith.engine.wasm;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dylibso.chicory.wasm.WasmWriter;
import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.SectionId;
import io.regolith.engine.wasm.Expression.Call;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.Expression.Differ;
import io.regolith.engine.wasm.Expression.IsZero;
import io.regolith.engine.wasm.Expression.Local;
import io.regolith.engine.wasm.Statement.Assign;
import io.regolith.engine.wasm.Statement.Block;
import io.regolith.engine.wasm.Statement.Branch;
import io.regolith.engine.wasm.Statement.BranchIf;
import io.regolith.engine.wasm.Statement.Loop;
import io.regolith.engine.wasm.Statement.Return;
import io.regolith.engine.wasm.Statement.Run;
import io.regolith.engine.wasm.Statement.Unreachable;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.BiConsumer;

/**
 * Writes a module without memory, in which every call goes to an import. Each import takes some {@code i32}s and gives
 * one; each function takes some and gives none.
 */
public final class ModuleWriter {
    private final SequencedMap<Signature, Integer> types = new LinkedHashMap<>();
    private final SequencedMap<Import, Integer> imports = new LinkedHashMap<>();
    private final List<Integer> functionTypes = new ArrayList<>();
    private final List<Bytes> functions = new ArrayList<>();

    private record Signature(int parameters, boolean returns) {}

    /** One name can be imported with several numbers of operands. */
    private record Import(String name, int parameters) {}

    /** Gives the function's position among those added. Its index in the module is that plus the number of imports. */
    public int addFunction(int parameters, List<Statement> body) {
        functionTypes.add(indexIn(types, new Signature(parameters, false)));
        functions.add(new FunctionEncoder(parameters).encode(body));
        return functions.size() - 1;
    }

    public byte[] toBytes() {
        Bytes importSection = vector(
                imports.keySet(),
                (out, function) -> out.name("regolith")
                        .name(function.name())
                        .op(ExternalType.FUNCTION.id())
                        .index(indexIn(types, new Signature(function.parameters(), true))));
        var file = new WasmWriter();
        file.writeSection(
                SectionId.TYPE, vector(types.keySet(), ModuleWriter::writeType).toByteArray());
        file.writeSection(SectionId.IMPORT, importSection.toByteArray());
        file.writeSection(
                SectionId.FUNCTION, vector(functionTypes, Bytes::index).toByteArray());
        file.writeSection(
                SectionId.CODE,
                vector(functions, (out, code) -> out.sized(code.toByteArray())).toByteArray());
        return file.bytes();
    }

    private static void writeType(Bytes out, Signature signature) {
        byte[] parameters = new byte[signature.parameters()];
        Arrays.fill(parameters, (byte) Opcode.TYPE_I32);
        out.op(Opcode.TYPE_FUNCTION)
                .sized(parameters)
                .sized(signature.returns() ? new byte[] {Opcode.TYPE_I32} : new byte[0]);
    }

    private static <T> Bytes vector(Collection<T> entries, BiConsumer<Bytes, T> write) {
        Bytes out = new Bytes().index(entries.size());
        entries.forEach(entry -> write.accept(out, entry));
        return out;
    }

    private static <T> int indexIn(Map<T, Integer> indexes, T key) {
        return indexes.computeIfAbsent(key, _ -> indexes.size());
    }

    /** Encodes one function, numbering its locals afresh so that it declares only those it uses. */
    private final class FunctionEncoder {
        private final int parameters;
        private final Map<Integer, Integer> locals = new HashMap<>();
        private final Bytes out = new Bytes();

        FunctionEncoder(int parameters) {
            this.parameters = parameters;
        }

        Bytes encode(List<Statement> body) {
            writeUntilEnd(body);
            Bytes function = new Bytes().index(1).index(locals.size()).op(Opcode.TYPE_I32);
            function.writeBytes(out.toByteArray());
            return function;
        }

        private void writeUntilEnd(List<Statement> body) {
            body.forEach(this::write);
            out.op(Opcode.END);
        }

        private void write(Statement statement) {
            if (statement.expression() instanceof Expression expression) {
                write(expression);
            }
            switch (statement) {
                case Assign assign -> out.op(Opcode.LOCAL_SET).index(local(assign.local()));
                case Run _ -> out.op(Opcode.DROP);
                case Branch branch -> out.op(Opcode.BR).index(branch.depth());
                case BranchIf branch -> out.op(Opcode.BR_IF).index(branch.depth());
                case Return _ -> out.op(Opcode.RETURN);
                case Unreachable _ -> out.op(Opcode.UNREACHABLE);
                case Block _, Loop _ -> {
                    out.op(statement instanceof Loop ? Opcode.LOOP : Opcode.BLOCK)
                            .op(Opcode.TYPE_NONE);
                    writeUntilEnd(statement.body());
                }
            }
        }

        private void write(Expression expression) {
            expression.operands().forEach(this::write);
            switch (expression) {
                case Local local -> out.op(Opcode.LOCAL_GET).index(local(local.index()));
                case Constant constant -> out.op(Opcode.I32_CONST).signed(Math.toIntExact(constant.value()));
                case Call call ->
                    out.op(Opcode.CALL)
                            .index(indexIn(
                                    imports,
                                    new Import(call.function(), call.operands().size())));
                case IsZero _ -> out.op(Opcode.I32_EQZ);
                case Differ _ -> out.op(Opcode.I32_NE);
            }
        }

        private int local(int original) {
            return original < parameters ? original : parameters + indexIn(locals, original);
        }
    }

    /** The encodings of the binary format. */
    private static final class Bytes extends ByteArrayOutputStream {
        Bytes op(int opcode) {
            write(opcode);
            return this;
        }

        Bytes index(int value) {
            WasmWriter.writeVarUInt32(this, value);
            return this;
        }

        /** Signed LEB128: seven bits a byte, until the rest is all sign. */
        void signed(int value) {
            int rest = value;
            while (rest < -0x40 || rest >= 0x40) {
                write((rest & 0x7F) | 0x80);
                rest >>= 7;
            }
            write(rest & 0x7F);
        }

        Bytes sized(byte[] content) {
            index(content.length).writeBytes(content);
            return this;
        }

        Bytes name(String name) {
            return sized(name.getBytes(UTF_8));
        }
    }
}
