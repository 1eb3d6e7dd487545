package io.regolith.cli.local;

import io.regolith.cli.terminal.Terminal;
import io.regolith.compile.Diagnostic;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.List;

/** Shows diagnostics. */
public final class Faults {
    private Faults() {}

    /** Prints each as {@code file:row:column: code: message}, which editors and CI systems recognise. */
    public static void print(List<Diagnostic> faults, Terminal terminal) {
        faults.forEach(fault -> terminal.printBlock("  ", fault.toString()));
    }

    /** In the shape of the API's errors. */
    public static RegoArray toJson(List<Diagnostic> faults) {
        return RegoArray.copyOf(faults.stream().map(Faults::toJson).toList());
    }

    private static RegoObject toJson(Diagnostic fault) {
        RegoObject.Builder json = RegoObject.builder().put("code", fault.code()).put("message", fault.message());
        return (fault.location().file().isEmpty()
                        ? json
                        : json.put("location", fault.location().toJson()))
                .build();
    }
}
