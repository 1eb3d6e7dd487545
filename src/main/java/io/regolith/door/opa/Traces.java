package io.regolith.door.opa;

import io.regolith.access.Role;
import io.regolith.compile.ModuleFiles;
import io.regolith.compile.Opa;
import io.regolith.http.Callers;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The flag {@code explain}. Only OPA's interpreter has such a trace, so it evaluates the request a second time. */
@Singleton
final class Traces {
    private static final Set<String> MODES = Set.of("full", "notes", "fails", "debug");

    /** A line of a printed trace begins with a place. The result that follows the trace does not. */
    private static final Pattern EVENT = Pattern.compile("(\\S*:\\d+)? +(?:\\| )*[A-Z].*");

    private final Store store;
    private final Interpreter interpreter;

    Traces(Store store, Interpreter interpreter) {
        this.store = store;
        this.interpreter = interpreter;
    }

    /** Traces on the state in which it was made. */
    interface Tracer {
        /** Blocks. */
        RegoArray trace(String query, @Nullable RegoValue input);
    }

    /** As in OPA, an unknown mode is no mode. */
    static @Nullable String mode(Call call) {
        return call.parameters().get("explain") instanceof List<String> modes
                ? modes.stream().filter(MODES::contains).findFirst().orElse(null)
                : null;
    }

    /** Null unless the call asks for a trace. */
    @Nullable
    Tracer prepare(Call call) {
        String mode = mode(call);
        if (mode == null) {
            return null;
        }
        // A trace shows the rules.
        Callers.require(call.exchange(), Role.READ, call.policy().repository());
        Store.Contents contents = store.contents(call.policy());
        Interpreter.requireNoIo("explain", contents);
        boolean pretty = call.flag("pretty");
        List<String> flags = List.of("--explain=" + mode, pretty ? "--format=pretty" : "--format=json");
        return (query, input) -> {
            Opa.Result printed = interpreter.run(contents, query, input, flags, Queries.COMPILING);
            return pretty ? lines(printed.output()) : events(printed.json());
        };
    }

    private static RegoArray lines(String output) {
        return RegoArray.ofStrings(output.lines()
                .takeWhile(EVENT.asMatchPredicate())
                .map(ModuleFiles::restoreNames)
                .toList());
    }

    /** The command line and the server name an event's members differently. */
    private static RegoArray events(RegoObject printed) {
        return printed.get("explanation") instanceof RegoArray events
                ? RegoArray.copyOf(events.values().stream().map(Traces::event).toList())
                : RegoArray.EMPTY;
    }

    private static RegoObject event(RegoValue printed) {
        RegoValue node = member(printed, "Node");
        List<RegoValue> locals = member(printed, "Locals") instanceof RegoArray bound ? bound.values() : List.of();
        RegoObject.Builder event = RegoObject.builder()
                .put("op", ((RegoString) member(printed, "Op")).value().toLowerCase(Locale.ROOT))
                .put("query_id", member(printed, "QueryID"))
                .put("parent_id", member(printed, "ParentID"))
                .put("type", typeOf(node))
                .put("node", node)
                .put(
                        "locals",
                        RegoArray.copyOf(locals.stream().map(Traces::binding).toList()));
        if (member(printed, "Message") instanceof RegoString message
                && !message.value().isEmpty()) {
            event.put("message", message);
        }
        return event.build();
    }

    private static String typeOf(RegoValue node) {
        return switch (node) {
            case RegoArray _ -> "body";
            case RegoObject object -> object.get("head") == null ? "expr" : "rule";
            default -> "";
        };
    }

    private static RegoObject binding(RegoValue local) {
        return RegoObject.builder()
                .put("key", term(RegoString.of("var"), member(local, "name")))
                .put("value", term(member(local, "type"), member(local, "value")))
                .build();
    }

    private static RegoObject term(RegoValue type, RegoValue value) {
        return RegoObject.builder().put("type", type).put("value", value).build();
    }

    private static RegoValue member(RegoValue object, String name) {
        return Objects.requireNonNullElse(object.get(RegoString.of(name)), RegoNull.NULL);
    }
}
