package io.regolith.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.styra.opa.wasm.OpaPolicy;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.Outcome;
import io.regolith.engine.Program;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One decision from JSON bytes to JSON bytes, over a workload's inputs in turn. {@code bench/engine.py} runs it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up.
public class EngineBenchmark {
    private static final JsonReader READER = new JsonReader(Limits.DEFAULT.depth());

    @Param("rbac")
    public String workload;

    @Param({"regolith", "opa-java-wasm"})
    public String engine;

    private Decider decider;
    private List<byte[]> inputs;
    private int next;

    private interface Decider {
        byte[] decide(byte[] input) throws JsonException;
    }

    @Setup
    public void load() throws IOException, CompileException, JsonException {
        Path folder = Path.of(System.getProperty("workloads"), "bench", workload, "1.0");
        inputs = Files.readAllLines(folder.resolve("inputs.jsonl")).stream()
                .map(line -> line.getBytes(UTF_8))
                .toList();
        decider = engine.equals("regolith") ? regolith(folder) : opaJavaWasm(folder);
    }

    @Benchmark
    public byte[] decide() throws JsonException {
        next = next + 1 == inputs.size() ? 0 : next + 1;
        return decider.decide(inputs.get(next));
    }

    private Decider regolith(Path folder) throws IOException, CompileException, JsonException {
        Registry functions = StandardLibrary.registry();
        var compiler = new PolicyCompiler(new Opa(Path.of(System.getenv("OPA_BIN")), Opa.DEFAULT_TIMEOUT), functions);
        Program program = Program.link(
                compiler.compile(Map.of("policy.rego", Files.readString(folder.resolve("policy.rego")))), functions);
        var data = (RegoObject) READER.readShared(Files.readAllBytes(folder.resolve("data.json")));
        List<String> path = List.of("bench", workload);
        return input -> {
            Evaluation evaluation =
                    Evaluation.builder(Limits.DEFAULT).strict(true).build();
            var answer = (Outcome.Defined) program.evaluate(path, READER.read(input), data, evaluation);
            return JsonWriter.PLAIN.toBytes(answer.value());
        };
    }

    /** With Chicory's compiler, which is that library's default. */
    private static Decider opaJavaWasm(Path folder) throws IOException {
        OpaPolicy policy =
                OpaPolicy.builder().withPolicy(folder.resolve("policy.wasm")).build();
        policy.data(Files.readString(folder.resolve("data.json")));
        return input -> policy.evaluate(new String(input, UTF_8)).getBytes(UTF_8);
    }
}
