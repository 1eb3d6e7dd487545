package io.regolith.compile;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Effect;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells {@code opa} which functions exist, so that a call to any other is a compile error with its place. */
final class Capabilities {
    /** The compiler turns these into other things, so they need no implementation. */
    private static final Set<String> OPERATORS = Set.of("eq", "assign");

    private Capabilities() {}

    /** OPA's own capabilities, less the functions that the registry lacks, plus its custom ones. */
    static String of(Opa opa, Registry registry) {
        RegoObject current = current(opa);
        Stream<RegoValue> standard = ((RegoArray) Objects.requireNonNull(current.get("builtins")))
                .values().stream().filter(function -> isImplemented(function, registry));
        Stream<RegoValue> custom = registry.all().stream().flatMap(function -> declare(function).stream());
        RegoArray functions = RegoArray.copyOf(Stream.concat(standard, custom).toList());
        return JsonWriter.PLAIN.toText(current.toBuilder()
                .put("builtins", functions)
                // Otherwise the compiler would fetch the schemas that annotations refer to.
                .put("allow_net", RegoArray.EMPTY)
                .build());
    }

    private static RegoObject current(Opa opa) {
        try (var folder = Workspace.create()) {
            String json = opa.run(folder, List.of("capabilities", "--current")).output();
            return (RegoObject) new JsonReader(Limits.MAX_DEPTH).read(json);
        } catch (JsonException malformed) {
            throw new OpaException("opa did not list its capabilities: " + malformed.getMessage(), malformed);
        }
    }

    /** A custom function that takes the name of one of OPA's brings its own declaration. */
    private static boolean isImplemented(RegoValue function, Registry registry) {
        return function.get(RegoString.of("name")) instanceof RegoString name
                && (OPERATORS.contains(name.value())
                        || registry.find(name.value())
                                .filter(known -> known.declaration() == null)
                                .isPresent());
    }

    private static Optional<RegoValue> declare(Builtin function) {
        return Optional.ofNullable(function.declaration())
                .map(types -> RegoObject.builder()
                        .put("name", function.name())
                        .put("nondeterministic", function.effect() != Effect.PURE)
                        .put(
                                "decl",
                                RegoObject.builder()
                                        .put("type", "function")
                                        .put(
                                                "args",
                                                RegoArray.copyOf(types.operands().stream()
                                                        .map(Capabilities::type)
                                                        .toList()))
                                        .put("result", type(types.result()))
                                        .build())
                        .build());
    }

    private static RegoValue type(Builtin.Type type) {
        return RegoObject.of("type", RegoString.of(type.name().toLowerCase(Locale.ROOT)));
    }
}
