package io.regolith.engine.link;

import io.regolith.builtin.Builtin;
import io.regolith.compile.Location;
import io.regolith.compile.ModuleFiles;
import io.regolith.engine.runtime.Handles;
import io.regolith.engine.runtime.LinkedPolicy;
import io.regolith.engine.runtime.Node;
import io.regolith.engine.runtime.Rule;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.Expression.Constant;
import io.regolith.engine.wasm.OpaModule;
import io.regolith.engine.wasm.UnlinkableException;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the things that linked code refers to: constants, built-ins and the sites of conflicts. */
final class Symbols {
    static final Constant TRUE = new Constant(Handles.TRUE);

    // How OPA lays out a constant: a type, then a boolean's value or a string's length and address.
    private static final int STRING_TYPE = 8;
    private static final int BOOLEAN_TYPE = 9;
    private static final int STRING_LENGTH_OFFSET = 4;
    private static final int STRING_ADDRESS_OFFSET = 8;

    private final OpaModule module;
    private final List<RegoValue> constants = new ArrayList<>(List.of(RegoBoolean.FALSE, RegoBoolean.TRUE));
    private final Map<Long, Constant> constantsByAddress = new HashMap<>();
    private final Map<String, Constant> numbersByText = new HashMap<>();
    private final List<Builtin> builtins = new ArrayList<>();
    private final List<Location> sites = new ArrayList<>();
    private final Map<Long, String> files = new HashMap<>();

    Symbols(OpaModule module) {
        this.module = module;
    }

    /** The handle of the string or boolean at an address. */
    Constant constantAt(long address) {
        return constantsByAddress.computeIfAbsent(address, _ -> {
            ByteBuffer value = module.memoryAt(address);
            return switch (value.get(0)) {
                case BOOLEAN_TYPE -> new Constant(value.get(1) == 0 ? Handles.FALSE : Handles.TRUE);
                case STRING_TYPE ->
                    add(RegoString.of(text(value.getInt(STRING_ADDRESS_OFFSET), value.getInt(STRING_LENGTH_OFFSET))));
                default -> throw new UnlinkableException("unknown constant at address " + address);
            };
        });
    }

    Constant number(String text) {
        return numbersByText.computeIfAbsent(text, _ -> add(RegoNumber.parse(text)));
    }

    Constant add(RegoValue value) {
        constants.add(value);
        return new Constant(constants.size());
    }

    RegoValue valueOf(Constant handle) {
        return constants.get((int) handle.value() - 1);
    }

    /** Whether OPA gives this literal a local of its own. A string or boolean in a local is a variable. */
    boolean isTemporary(Constant literal) {
        return literal.value() > Handles.TRUE && !(valueOf(literal) instanceof RegoString);
    }

    Constant builtin(Builtin function) {
        if (!builtins.contains(function)) {
            builtins.add(function);
        }
        return new Constant(builtins.indexOf(function));
    }

    Builtin builtinOf(Expression number) {
        return builtins.get((int) Shapes.literal(number));
    }

    Constant site(long fileAddress, long row, long column) {
        String file = files.computeIfAbsent(fileAddress, address -> ModuleFiles.restoreNames(terminatedText(address)));
        sites.add(new Location(file, (int) row, (int) column));
        return new Constant(sites.size() - 1);
    }

    String text(long address, long length) {
        byte[] bytes = new byte[(int) length];
        module.memoryAt(address).get(bytes);
        return Utf8.decode(bytes);
    }

    String terminatedText(long address) {
        ByteBuffer memory = module.memoryAt(address);
        int length = 0;
        while (memory.get(length) != 0) {
            length++;
        }
        return text(address, length);
    }

    LinkedPolicy complete(List<Rule> rules, Node root, Node dynamicTargets) {
        return new LinkedPolicy(
                List.copyOf(rules),
                List.copyOf(builtins),
                List.copyOf(constants),
                List.copyOf(sites),
                root,
                dynamicTargets);
    }
}
