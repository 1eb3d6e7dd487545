package io.regolith.release;

import io.regolith.compile.Diagnostic;
import io.regolith.compile.TestModules;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.List;

/** How a revision's tests went. A parameterised test counts once. */
record TestReport(int passed, int skipped, List<Failure> failures) {
    static final TestReport NONE = new TestReport(0, 0, List.of());

    private static final int MAX_LISTED = 100;

    /** A test that did not pass. */
    record Failure(TestModules.Test test, String cause) {}

    List<Diagnostic> diagnostics() {
        return failures.stream()
                .limit(MAX_LISTED)
                .map(failure -> new Diagnostic(
                        "test_failed",
                        failure.test().name() + " failed: " + failure.cause(),
                        failure.test().location()))
                .toList();
    }

    /** A stored format. */
    RegoObject toJson() {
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
                .put("passed", passed)
                .put("skipped", skipped)
                .put("failed", failures.size())
                .put("failures", RegoArray.copyOf(listed))
                .build();
    }
}
