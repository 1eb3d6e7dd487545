package io.regolith.engine.wasm;

import static com.dylibso.chicory.wasm.Encoding.readName;
import static com.dylibso.chicory.wasm.Encoding.readVarSInt32;
import static com.dylibso.chicory.wasm.Encoding.readVarUInt32;

import com.dylibso.chicory.wasm.types.ExternalType;
import com.dylibso.chicory.wasm.types.SectionId;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code opa build}. Nine tenths of it is OPA's C runtime, which Chicory's parser would decode too, so
 * this reads only the tables and decodes a function when asked.
 */
public final class OpaModule {
    private static final int HEADER_BYTES = 8;
    private static final int FUNCTION_NAMES = 1;

    private final List<Signature> types = new ArrayList<>();
    private final List<Signature> signatures = new ArrayList<>();
    private final Map<Integer, ByteBuffer> code = new HashMap<>();
    private final NavigableMap<Integer, String> names = new TreeMap<>();
    private final Map<Integer, Integer> table = new HashMap<>();
    private final NavigableMap<Long, ByteBuffer> data = new TreeMap<>();
    private int importedFunctions;

    /** How many operands a function takes, and whether it gives a result. */
    public record Signature(int parameters, boolean returns) {}

    public OpaModule(byte[] wasm) {
        ByteBuffer file = ByteBuffer.wrap(wasm).position(HEADER_BYTES);
        while (file.hasRemaining()) {
            readSection(file.get(), readSized(file));
        }
    }

    /** The names of all live functions, by index. */
    public SortedMap<Integer, String> functionNames() {
        return Collections.unmodifiableSortedMap(names);
    }

    public Signature signature(int function) {
        return signatures.get(function);
    }

    public List<Statement> decode(int function) {
        return new FunctionDecoder(
                        this,
                        known(code.get(function), "code of function " + function)
                                .duplicate())
                .decode();
    }

    /** The name of the function that an indirect call with this index reaches. */
    public String tableEntry(int index) {
        return name(known(table.get(index), "table entry " + index));
    }

    /** The initial memory from an address to the end of its segment. */
    public ByteBuffer memoryAt(long address) {
        Map.Entry<Long, ByteBuffer> segment = known(data.floorEntry(address), "address " + address);
        return segment.getValue()
                .duplicate()
                .position((int) (address - segment.getKey()))
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    public ByteBuffer lastDataSegment() {
        return memoryAt(data.lastKey());
    }

    String name(int function) {
        return known(names.get(function), "function " + function);
    }

    Signature type(int index) {
        return types.get(index);
    }

    private void readSection(int id, ByteBuffer section) {
        switch (id) {
            case SectionId.TYPE -> repeat(section, _ -> readType(section));
            case SectionId.IMPORT -> repeat(section, _ -> readImport(section));
            case SectionId.FUNCTION -> repeat(section, _ -> signatures.add(types.get(readIndex(section))));
            case SectionId.ELEMENT -> repeat(section, _ -> readElements(section));
            case SectionId.CODE -> repeat(section, index -> code.put(importedFunctions + index, readSized(section)));
            case SectionId.DATA -> repeat(section, _ -> data.put(readOffset(section), readSized(section)));
            case SectionId.CUSTOM -> readNames(section);
            default -> {}
        }
    }

    private void readType(ByteBuffer section) {
        section.get();
        types.add(
                new Signature(readSized(section).remaining(), readSized(section).hasRemaining()));
    }

    private void readImport(ByteBuffer section) {
        String name = readName(section) + "." + readName(section);
        int kind = section.get();
        if (kind == ExternalType.FUNCTION.id()) {
            signatures.add(types.get(readIndex(section)));
            importedFunctions++;
        } else if (kind == ExternalType.MEMORY.id() && section.get() == 0) {
            readIndex(section);
        } else {
            throw new UnlinkableException("unknown import " + name);
        }
    }

    private void readElements(ByteBuffer section) {
        int offset = (int) readOffset(section);
        repeat(section, index -> table.put(offset + index, readIndex(section)));
    }

    private void readNames(ByteBuffer section) {
        if (!readName(section).equals("name")) {
            return;
        }
        while (section.hasRemaining()) {
            int kind = section.get();
            ByteBuffer entries = readSized(section);
            if (kind == FUNCTION_NAMES) {
                repeat(entries, _ -> names.put(readIndex(entries), readName(entries)));
            }
        }
    }

    private static long readOffset(ByteBuffer section) {
        if (readIndex(section) != 0 || section.get() != Opcode.I32_CONST) {
            throw new UnlinkableException("a segment has no constant offset");
        }
        long offset = readVarSInt32(section);
        section.get();
        return offset;
    }

    private static ByteBuffer readSized(ByteBuffer buffer) {
        int size = readIndex(buffer);
        ByteBuffer content = buffer.slice(buffer.position(), size);
        buffer.position(buffer.position() + size);
        return content;
    }

    static int readIndex(ByteBuffer buffer) {
        return Math.toIntExact(readVarUInt32(buffer));
    }

    static void repeat(ByteBuffer buffer, IntConsumer readEntry) {
        IntStream.range(0, readIndex(buffer)).forEachOrdered(readEntry);
    }

    private static <T> T known(@Nullable T found, String what) {
        if (found == null) {
            throw new UnlinkableException("unknown " + what);
        }
        return found;
    }
}
