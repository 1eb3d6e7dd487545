package io.regolith.benchmark;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.EngineMode;
import io.regolith.engine.Outcome;
import io.regolith.engine.Program;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Measures the engine's two modes on workload folders: {@code ModeBenchmark FOLDER...}. It counts the thread's CPU time,
 * which JMH cannot, so that other work on the machine matters little.
 */
final class ModeBenchmark {
    private static final JsonReader READER = new JsonReader(Limits.MAX_DEPTH);
    private static final Registry FUNCTIONS = StandardLibrary.registry();
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final Duration ROUND = Duration.ofMillis(250);
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 5;

    private ModeBenchmark() {}

    static void main(String[] folders) throws IOException, CompileException, JsonException {
        var compiler = new PolicyCompiler(new Opa(Path.of(System.getenv("OPA_BIN")), Opa.DEFAULT_TIMEOUT), FUNCTIONS);
        IO.println("%-14s%14s%17s%8s".formatted("", "compiled, us", "interpreted, us", "ratio"));
        for (String folder : folders) {
            Workload workload = Workload.read(Path.of(folder), compiler);
            Supplier<List<Outcome>> compiled = workload.evaluator(EngineMode.COMPILED);
            Supplier<List<Outcome>> interpreted = workload.evaluator(EngineMode.INTERPRETED);
            List<Outcome> answers = compiled.get();
            if (!answers.equals(interpreted.get()) || !answers.stream().allMatch(Outcome.Defined.class::isInstance)) {
                throw new IllegalStateException("the modes disagree, or have no answer, on " + folder);
            }
            double fast = medianMicroseconds(compiled);
            double slow = medianMicroseconds(interpreted);
            IO.println("%-14s%14.1f%17.1f%8.1f".formatted(workload.name(), fast, slow, slow / fast));
        }
    }

    private static double medianMicroseconds(Supplier<List<Outcome>> evaluator) {
        return DoubleStream.generate(() -> microseconds(evaluator))
                .limit(WARM_UP_ROUNDS + ROUNDS)
                .skip(WARM_UP_ROUNDS)
                .sorted()
                .toArray()[ROUNDS / 2];
    }

    private static double microseconds(Supplier<List<Outcome>> evaluator) {
        long start = THREADS.getCurrentThreadCpuTime();
        long evaluations = 0;
        long spent = 0;
        while (spent < ROUND.toNanos()) {
            evaluations += evaluator.get().size();
            spent = THREADS.getCurrentThreadCpuTime() - start;
        }
        return spent / 1000.0 / evaluations;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Workload(String name, byte[] wasm, RegoObject data, List<RegoValue> inputs) {
        static Workload read(Path folder, PolicyCompiler compiler) throws IOException, CompileException, JsonException {
            Path files = folder.resolve("1.0");
            List<RegoValue> inputs = new ArrayList<>();
            for (String line : Files.readAllLines(files.resolve("inputs.jsonl"))) {
                inputs.add(READER.read(line));
            }
            return new Workload(
                    folder.getFileName().toString(),
                    compiler.compile(Map.of("policy.rego", Files.readString(files.resolve("policy.rego")))),
                    (RegoObject) READER.readShared(Files.readAllBytes(files.resolve("data.json"))),
                    inputs);
        }

        /** Evaluates every input once. */
        Supplier<List<Outcome>> evaluator(EngineMode mode) throws CompileException {
            Program program = Program.link(wasm, FUNCTIONS, mode);
            List<String> path = List.of("bench", name);
            return () -> inputs.stream()
                    .map(input -> program.evaluate(
                            path,
                            input,
                            data,
                            Evaluation.builder(Limits.DEFAULT).build()))
                    .toList();
        }
    }
}
