package io.regolith.release;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Fact;
import io.regolith.builtin.Limits;
import io.regolith.catalog.Content;
import io.regolith.catalog.Executable;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.CompileException;
import io.regolith.compile.TestModules;
import io.regolith.decision.DecisionSettings;
import io.regolith.engine.Outcome;
import io.regolith.settings.Settings;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the tests in a revision's {@code *_test.rego} files as {@code opa test} would, with the revision's own data and
 * no I/O. They are compiled with the policy into a program that is never served. Thread-safe.
 */
@Singleton
public final class TestRunner {
    private static final int MAX_CAUSE_LENGTH = 500;

    private final Toolchain toolchain;
    private final Limits limits;
    private final Duration timeout;

    public TestRunner(Toolchain toolchain, Settings settings) {
        this.toolchain = toolchain;
        this.limits = DecisionSettings.limits(settings);
        this.timeout = settings.get(ReleaseSettings.TEST_TIMEOUT);
    }

    TestReport run(PolicyFiles files) throws CompileException {
        return run(files, _ -> true);
    }

    /** Runs the tests whose names are chosen. */
    public TestReport run(PolicyFiles files, Predicate<String> chosen) throws CompileException {
        if (files.byPath().keySet().stream().noneMatch(PolicyFiles::isTest)) {
            return TestReport.NONE;
        }
        var testModules = new TestModules();
        Map<String, String> modules = new TreeMap<>();
        files.modules().forEach((path, module) -> modules.put(path, module.rego()));
        for (Map.Entry<String, Content> file : files.byPath().entrySet()) {
            if (PolicyFiles.isTest(file.getKey())) {
                file.getValue().requireDecodable(file.getKey());
                modules.put(
                        file.getKey(),
                        testModules.prepare(file.getKey(), file.getValue().rego()));
            }
        }
        return run(
                testModules.tests().stream()
                        .filter(test -> chosen.test(test.name()))
                        .toList(),
                toolchain.link(toolchain.compile(modules), toolchain.data(files), PolicyFiles.DATA));
    }

    private TestReport run(List<TestModules.Test> tests, Executable executable) {
        long deadline = System.nanoTime() + timeout.toNanos();
        return new TestReport(
                tests.stream().map(test -> run(test, executable, deadline)).toList());
    }

    private TestReport.Result run(TestModules.Test test, Executable executable, long deadline) {
        if (test.skipped()) {
            return new TestReport.Skip(test);
        }
        long start = System.nanoTime();
        Evaluation evaluation = Evaluation.builder(limits).build();
        Optional<String> cause = deadline - start > 0
                ? failure(test, executable, evaluation)
                : Optional.of(
                        "it was not run, because the tests before it took all of " + ReleaseSettings.TEST_TIMEOUT);
        Duration duration = Duration.ofNanos(System.nanoTime() - start);
        return cause.isEmpty()
                ? new TestReport.Pass(test, duration)
                : new TestReport.Failure(test, duration, shorten(cause.get()), evaluation.printed());
    }

    private static Optional<String> failure(TestModules.Test test, Executable executable, Evaluation evaluation) {
        return switch (executable.program().evaluate(test.path(), null, executable.data(), evaluation)) {
            case Outcome.Undefined() -> Optional.of("it is undefined");
            case Outcome.Failed failed -> Optional.of(failed.code().code() + ": " + failed.message());
            case Outcome.Defined(RegoObject cases) when test.hasCases() -> failedCases(cases, evaluation.facts());
            case Outcome.Defined(RegoValue value) ->
                value.equals(RegoBoolean.TRUE) ? Optional.empty() : Optional.of("it is " + value);
        };
    }

    /** A case fails if it is anything but true, or if it was announced and then came to nothing. */
    private static Optional<String> failedCases(RegoObject cases, List<Fact> facts) {
        Stream<List<RegoValue>> missing = facts.stream()
                .filter(fact -> fact.function().equals(TestModules.ANNOUNCE))
                .flatMap(fact -> fact.operands().valueAt(0) instanceof RegoArray keys
                        ? Stream.of(keys.values())
                        : Stream.empty())
                .filter(keys -> isMissing(cases, keys));
        String failed = Stream.concat(untrue(cases, List.of()), missing)
                .map(keys -> RegoArray.copyOf(keys).toString())
                .collect(Collectors.joining(", "));
        return failed.isEmpty() ? Optional.empty() : Optional.of("these cases are not true: " + failed);
    }

    private static Stream<List<RegoValue>> untrue(RegoValue value, List<RegoValue> keys) {
        if (!(value instanceof RegoObject cases)) {
            return value.equals(RegoBoolean.TRUE) ? Stream.empty() : Stream.of(keys);
        }
        return IntStream.range(0, cases.size())
                .boxed()
                .flatMap(position -> untrue(
                        cases.valueAt(position),
                        Stream.concat(keys.stream(), Stream.of(cases.keyAt(position)))
                                .toList()));
    }

    private static boolean isMissing(RegoValue cases, List<RegoValue> keys) {
        return !keys.isEmpty()
                && (!(cases.get(keys.getFirst()) instanceof RegoValue below)
                        || isMissing(below, keys.subList(1, keys.size())));
    }

    private static String shorten(String cause) {
        return cause.length() > MAX_CAUSE_LENGTH ? cause.substring(0, MAX_CAUSE_LENGTH) + "..." : cause;
    }
}
