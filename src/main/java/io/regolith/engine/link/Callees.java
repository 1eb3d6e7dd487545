package io.regolith.engine.link;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Registry;
import io.regolith.engine.wasm.Expression;
import io.regolith.engine.wasm.OpaModule;
import io.regolith.engine.wasm.Statement;
import io.regolith.engine.wasm.UnlinkableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.regex.Pattern;

/** Finds what a call in OPA's module means: a rule, or a built-in by either of the two ways that OPA calls them. */
final class Callees {
    private static final Properties BUILTINS_BY_C_NAME = loadRuntimeFunctions();
    private static final Pattern RULE_NAME = Pattern.compile("g\\d+\\.data[.\\[].*", Pattern.DOTALL);

    private final OpaModule module;
    private final Registry registry;
    private final Map<String, Integer> ruleNumbers = new HashMap<>();
    private final List<Integer> ruleFunctions = new ArrayList<>();
    private final Map<Long, String> builtinsById = new HashMap<>();

    Callees(OpaModule module, Symbols symbols, Registry registry) {
        this.module = module;
        this.registry = registry;
        module.functionNames().forEach((index, name) -> {
            if (RULE_NAME.matcher(name).matches()) {
                ruleFunctions.add(index);
                ruleNumbers.put(name, ruleFunctions.size());
            } else if (name.equals("builtins")) {
                module.decode(index).forEach(statement -> readBuiltinId(statement, symbols));
            }
        });
    }

    /** The function {@code builtins} makes an object of ids by name, one insertion at a time. */
    private void readBuiltinId(Statement statement, Symbols symbols) {
        if (Shapes.callIn(statement, "opa_object_insert") instanceof Expression.Call insert) {
            long nameAddress = Shapes.literal(insert.operand(1).operands().getFirst());
            builtinsById.put(
                    Shapes.literal(insert.operand(2).operands().getFirst()), symbols.terminatedText(nameAddress));
        }
    }

    /** The indexes of the functions that are rules, in the order of their numbers. */
    List<Integer> ruleFunctions() {
        return ruleFunctions;
    }

    OptionalInt ruleNumber(String function) {
        Integer number = ruleNumbers.get(function);
        return number == null ? OptionalInt.empty() : OptionalInt.of(number);
    }

    int parameters(int rule) {
        return module.signature(ruleFunctions.get(rule - 1)).parameters();
    }

    Builtin builtinWithId(long id, int operands) {
        return registered(builtinsById.getOrDefault(id, "number " + id), operands);
    }

    Builtin builtinWithCName(String function, int operands) {
        return registered(BUILTINS_BY_C_NAME.getProperty(function, function), operands);
    }

    private Builtin registered(String name, int operands) {
        return registry.find(name)
                .filter(function -> function.arity() == operands)
                .orElseThrow(
                        () -> new UnlinkableException("unknown function " + name + " with " + operands + " operands"));
    }

    private static Properties loadRuntimeFunctions() {
        try (InputStream list = Callees.class.getResourceAsStream("/io/regolith/wasm/runtime-functions.properties")) {
            var names = new Properties();
            names.load(list);
            return names;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
