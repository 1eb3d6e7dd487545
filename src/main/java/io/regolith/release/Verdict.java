package io.regolith.release;

import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of one policy's files.
 *
 * @param revision null if the files could not even be read
 * @param warnings faults that do not keep the files from being active
 */
public record Verdict(
        PolicyId policy,
        Kind kind,
        @Nullable RevisionId revision,
        List<Diagnostic> diagnostics,
        List<Diagnostic> warnings) {

    public Verdict(PolicyId policy, Kind kind, @Nullable RevisionId revision, List<Diagnostic> diagnostics) {
        this(policy, kind, revision, diagnostics, List.of());
    }

    /** The ways in which it can end. */
    public enum Kind {
        ACTIVATED,
        UNCHANGED,
        /** The revision waits for approval, and a warning says why. Said again for as long as it does. */
        HELD,
        /** The last good revision, if there is one, keeps serving. Said again for as long as the files stay. */
        REJECTED
    }

    public static Verdict rejected(PolicyId policy, @Nullable RevisionId revision, List<Diagnostic> diagnostics) {
        return new Verdict(policy, Kind.REJECTED, revision, diagnostics);
    }

    /** The same revision, which was not being served and now is. */
    public Verdict asActivated() {
        return new Verdict(policy, Kind.ACTIVATED, revision, diagnostics, warnings);
    }

    Verdict withWarning(Diagnostic warning) {
        return new Verdict(
                policy,
                kind,
                revision,
                diagnostics,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    static Verdict activated(PolicyId policy, RevisionId revision) {
        return new Verdict(policy, Kind.ACTIVATED, revision, List.of());
    }

    static Verdict held(PolicyId policy, RevisionId revision, String reason) {
        return new Verdict(policy, Kind.HELD, revision, List.of())
                .withWarning(new Diagnostic("held_for_approval", reason, Location.UNKNOWN));
    }

    static Verdict unchanged(PolicyId policy, RevisionId revision) {
        return new Verdict(policy, Kind.UNCHANGED, revision, List.of());
    }
}
