package io.regolith.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.regolith.api.ErrorView;
import io.regolith.api.SyncView;
import io.regolith.api.SyncView.VerdictView;
import io.regolith.catalog.LogText;
import java.io.PrintStream;
import java.util.TreeMap;

/** Prints one round of syncs for a CI log, and remembers whether anything went wrong. */
final class SyncPrinter {
    private final PrintStream out;
    private final PrintStream errors;

    private boolean sawFailure;

    SyncPrinter(PrintStream out, PrintStream errors) {
        this.out = out;
        this.errors = errors;
    }

    void print(SyncView sync) {
        for (VerdictView verdict : sync.policies()) {
            if (!verdict.outcome().equals("unchanged")) {
                printLine(verdict.outcome(), verdict.policy());
            }
            verdict.errors().forEach(error -> printFailure(verdict.policy(), describe(error)));
            verdict.warnings()
                    .forEach(warning ->
                            errors.println(LogText.of("warning: " + verdict.policy() + ": " + describe(warning))));
            sawFailure |= verdict.outcome().equals("rejected");
        }
        sync.deleted().forEach(gone -> printLine(gone.retired() ? "retired" : "deleted", gone.policy()));
        sync.errors().forEach(error -> printFailure(sync.repository(), describe(error)));
        if (sync.policies().isEmpty() && sync.deleted().isEmpty()) {
            printFailure(sync.repository(), "the source holds no group/name/version/policy.rego");
        } else {
            out.println(LogText.of(summary(sync)));
        }
    }

    void printFailure(String subject, String problem) {
        errors.println(LogText.of("error: " + subject + ": " + problem));
        sawFailure = true;
    }

    boolean sawFailure() {
        return sawFailure;
    }

    private void printLine(String outcome, String policy) {
        out.println(LogText.of("%-10s %s".formatted(outcome, policy)));
    }

    private static String summary(SyncView sync) {
        String counts = sync.policies().stream()
                .collect(groupingBy(VerdictView::outcome, TreeMap::new, counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
        return sync.repository() + (sync.commit() == null ? "" : " at " + sync.commit()) + ": "
                + (counts.isEmpty() ? "no policies" : counts);
    }

    private static String describe(ErrorView error) {
        ErrorView.Place place = error.location();
        String where = place == null ? "" : place.file() + (place.row() > 0 ? ":" + place.row() : "") + ": ";
        return where + error.code() + ": " + error.message();
    }
}
