package io.regolith.cli.local;

import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.release.TestReport;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.List;

/**
 * The tests of one policy.
 *
 * @param errors why none could run, if that is so
 */
record Suite(String policy, List<Diagnostic> errors, List<Case> cases) {
    /** A test's result, and its place on disk. */
    record Case(TestReport.Result result, Location place) {
        String name() {
            return result.test().name();
        }

        String outcome() {
            return switch (result) {
                case TestReport.Pass _ -> "passed";
                case TestReport.Skip _ -> "skipped";
                case TestReport.Failure _ -> "failed";
            };
        }

        RegoObject toJson() {
            RegoObject.Builder json = RegoObject.builder()
                    .put("name", name())
                    .put("outcome", outcome())
                    .put("location", place.toJson())
                    .put("durationNanos", result.duration().toNanos());
            if (result instanceof TestReport.Failure failure) {
                json.put("cause", failure.cause()).put("printed", RegoArray.ofStrings(failure.printed()));
            }
            return json.build();
        }
    }

    long count(Class<? extends TestReport.Result> kind) {
        return cases.stream().map(Case::result).filter(kind::isInstance).count();
    }

    boolean failed() {
        return !errors.isEmpty() || count(TestReport.Failure.class) > 0;
    }

    RegoObject toJson() {
        return RegoObject.builder()
                .put("policy", policy)
                .put("errors", Faults.toJson(errors))
                .put("tests", RegoArray.copyOf(cases.stream().map(Case::toJson).toList()))
                .build();
    }
}
