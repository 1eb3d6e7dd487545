package io.regolith.compile;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Effect;
import io.regolith.builtin.Registry;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs OPA's own interpreter for what compiled code cannot do: partial evaluation and traces. Each run is a process
 * that reads all the modules and data anew, within a deadline and a bound on its memory, and that may reach no host.
 */
public final class OpaInterpreter {
    /** The flag for partial evaluation. */
    public static final String PARTIAL = "--partial";

    private static final String CAPABILITIES = "capabilities.json";
    private static final String INPUT = "input.json";

    /** A schema can refer to files of this machine, which OPA would read. */
    private static final Set<String> WITHHELD = Set.of("json.match_schema", "json.verify_schema");

    private final Opa opa;
    private final Registry functions;
    private final Map<Boolean, String> capabilitiesByPartial = new ConcurrentHashMap<>();

    public OpaInterpreter(Opa opa, Registry functions) {
        this.opa = opa;
        this.functions = functions;
    }

    /**
     * One run of {@code opa eval}.
     *
     * @param input null leaves it undefined
     * @param flags each of the form {@code --name=value}, with a name that is the program's own
     */
    public record Task(
            Map<String, String> modules,
            RegoObject data,
            String query,
            @Nullable RegoValue input,
            List<String> flags) {}

    /**
     * What {@code opa} printed.
     *
     * @throws CompileException with OPA's errors, those of the evaluation included
     * @throws OpaException if the run passes a limit
     */
    public Opa.Result run(Task task, Duration deadline, long memoryBytes) throws CompileException {
        try (var folder = Workspace.create()) {
            List<String> arguments = new ArrayList<>(
                    List.of("eval", "--capabilities=" + CAPABILITIES, "--bundle=" + ModuleFiles.BUNDLE));
            write(task, folder);
            if (task.input() instanceof RegoValue input) {
                folder.write(INPUT, JsonWriter.PLAIN.toText(input));
                arguments.add("--input=" + INPUT);
            }
            arguments.addAll(task.flags());
            arguments.addAll(List.of("--", task.query()));
            Opa.Result result = opa.run(folder, arguments, deadline, memoryBytes);
            if (!result.succeeded()) {
                throw new CompileException(OpaErrors.in(result));
            }
            return result;
        }
    }

    /**
     * Partial evaluation leaves a call that does I/O in its result. Any other run would find the call undefined for
     * want of a network, and go on to a wrong answer, so there it does not compile.
     */
    private String capabilities(boolean partial) {
        List<Builtin> offered = functions.all().stream()
                .filter(function -> !WITHHELD.contains(function.name()))
                .filter(function -> partial || function.effect() != Effect.IO)
                .toList();
        return Capabilities.of(opa, Registry.EMPTY.with(offered));
    }

    private void write(Task task, Workspace folder) {
        folder.write(
                CAPABILITIES,
                capabilitiesByPartial.computeIfAbsent(task.flags().contains(PARTIAL), this::capabilities));
        folder.write(ModuleFiles.BUNDLE + "/.manifest", ModuleFiles.MANIFEST);
        folder.write(ModuleFiles.BUNDLE + "/data.json", JsonWriter.PLAIN.toText(task.data()));
        int number = 0;
        for (Map.Entry<String, String> module : new TreeMap<>(task.modules()).entrySet()) {
            var source = new RegoSource(module.getValue());
            folder.write(ModuleFiles.fileFor(number++, module.getKey(), source.needsV1()), source.text());
        }
    }
}
