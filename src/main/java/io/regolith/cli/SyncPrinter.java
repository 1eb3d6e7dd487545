package io.regolith.cli;

import io.regolith.api.ErrorView;
import io.regolith.api.SyncView;
import io.regolith.api.SyncView.VerdictView;
import io.regolith.catalog.LogText;
import io.regolith.cli.remote.Views;
import io.regolith.cli.terminal.Progress;
import io.regolith.cli.terminal.Style;
import io.regolith.cli.terminal.Terminal;
import io.regolith.cli.terminal.Words;
import java.util.ArrayList;
import java.util.List;

/** Runs and prints one round of syncs for a CI log, and remembers whether anything went wrong. */
final class SyncPrinter {
    private final Terminal terminal;
    private final boolean json;
    private final Round round = new Round(new ArrayList<>(), new ArrayList<>());

    /** What {@code --json} prints. */
    record Round(List<SyncView> sources, List<Failure> failures) {}

    record Failure(String subject, String problem) {}

    SyncPrinter(Terminal terminal, boolean json) {
        this.terminal = terminal;
        this.json = json;
    }

    Progress progress(String repository) {
        return terminal.progress("Syncing " + repository, 0);
    }

    void print(SyncView sync) {
        round.sources().add(sync);
        for (VerdictView verdict : sync.policies()) {
            if (!verdict.outcome().equals("unchanged")) {
                printLine(verdict.outcome(), verdict.policy());
            }
            verdict.errors().forEach(error -> printFailure(verdict.policy(), describe(error)));
            verdict.warnings()
                    .forEach(warning ->
                            terminal.note(LogText.of("warning: " + verdict.policy() + ": " + describe(warning))));
        }
        sync.deleted().forEach(gone -> printLine(gone.retired() ? "retired" : "deleted", gone.policy()));
        sync.errors().forEach(error -> printFailure(sync.repository(), describe(error)));
        if (sync.policies().isEmpty() && sync.deleted().isEmpty()) {
            printFailure(sync.repository(), "the source holds no group/name/version/policy.rego");
        } else if (!json) {
            terminal.print(summary(sync));
        }
    }

    void printFailure(String subject, String problem) {
        terminal.note(LogText.of("error: " + subject + ": " + problem));
        round.failures().add(new Failure(subject, problem));
    }

    void endRound() {
        if (json) {
            terminal.print(Views.toJson(round));
        }
    }

    boolean sawFailure() {
        return !round.failures().isEmpty()
                || round.sources().stream()
                        .flatMap(sync -> sync.policies().stream())
                        .anyMatch(verdict -> verdict.outcome().equals("rejected"));
    }

    private void printLine(String outcome, String policy) {
        if (!json) {
            terminal.print(Style.state(outcome).style().of("%-10s".formatted(outcome)), " ", policy);
        }
    }

    private static String summary(SyncView sync) {
        String counts = Words.tally(sync.policies().stream().map(VerdictView::outcome));
        return sync.repository() + (sync.commit() == null ? "" : " at " + sync.commit()) + ": "
                + (counts.isEmpty() ? "no policies" : counts);
    }

    private static String describe(ErrorView error) {
        ErrorView.Place place = error.location();
        String where = place == null ? "" : place.file() + (place.row() > 0 ? ":" + place.row() : "") + ": ";
        return where + error.code() + ": " + error.message();
    }
}
