package io.regolith.release;

import io.regolith.compile.Diagnostic;
import io.regolith.compile.TestModules;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.time.Duration;
import java.util.List;

/** How a revision's tests went. A parameterised test counts once. */
public record TestReport(List<Result> results) {
    static final TestReport NONE = new TestReport(List.of());

    private static final int MAX_LISTED = 100;

    /** How one test went. */
    public sealed interface Result {
        TestModules.Test test();

        Duration duration();
    }

    public record Pass(TestModules.Test test, Duration duration) implements Result {}

    public record Skip(TestModules.Test test) implements Result {
        @Override
        public Duration duration() {
            return Duration.ZERO;
        }
    }

    /** A test that did not pass, with the lines of its {@code print} calls. */
    public record Failure(TestModules.Test test, Duration duration, String cause, List<String> printed)
            implements Result {}

    public int passed() {
        return ofKind(Pass.class).size();
    }

    public int skipped() {
        return ofKind(Skip.class).size();
    }

    public List<Failure> failures() {
        return ofKind(Failure.class);
    }

    public List<Diagnostic> diagnostics() {
        return failures().stream()
                .limit(MAX_LISTED)
                .map(failure -> new Diagnostic(
                        "test_failed",
                        failure.test().name() + " failed: " + failure.cause(),
                        failure.test().location()))
                .toList();
    }

    /** A stored format. */
    RegoObject toJson() {
        List<Failure> failures = failures();
        List<RegoObject> listed = failures.stream()
                .limit(MAX_LISTED)
                .map(failure -> RegoObject.builder()
                        .put("name", failure.test().name())
                        .put("file", failure.test().location().file())
                        .put("row", failure.test().location().row())
                        .put("cause", failure.cause())
                        .build())
                .toList();
        return RegoObject.builder()
                .put("passed", passed())
                .put("skipped", skipped())
                .put("failed", failures.size())
                .put("failures", RegoArray.copyOf(listed))
                .build();
    }

    private <R extends Result> List<R> ofKind(Class<R> kind) {
        return results.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
