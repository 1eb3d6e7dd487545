package io.regolith.release;

import io.regolith.catalog.PolicyId;
import io.regolith.catalog.RevisionId;
import io.regolith.compile.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one policy's files.
 *
 * @param revision null if the files could not even be read
 */
public record Verdict(PolicyId policy, Kind kind, @Nullable RevisionId revision, List<Diagnostic> diagnostics) {

    /** The ways in which it can end. */
    public enum Kind {
        ACTIVATED,
        UNCHANGED,
        /** The last good revision, if there is one, keeps serving. Said again for as long as the files stay. */
        REJECTED
    }

    public static Verdict rejected(PolicyId policy, @Nullable RevisionId revision, List<Diagnostic> diagnostics) {
        return new Verdict(policy, Kind.REJECTED, revision, diagnostics);
    }

    static Verdict activated(PolicyId policy, RevisionId revision) {
        return new Verdict(policy, Kind.ACTIVATED, revision, List.of());
    }

    static Verdict unchanged(PolicyId policy, RevisionId revision) {
        return new Verdict(policy, Kind.UNCHANGED, revision, List.of());
    }
}
