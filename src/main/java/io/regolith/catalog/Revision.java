package io.regolith.catalog;

import io.regolith.compile.Diagnostic;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the catalog knows of one revision, short of its content.
 *
 * @param origin of the last time that these files arrived
 * @param diagnostics why the revision can never be activated; empty if it can
 * @param holdReason null unless the revision is held
 * @param toolchain the {@linkplain Toolchain#fingerprint fingerprint} of what judged the files
 */
public record Revision(
        RevisionId id,
        State state,
        List<String> files,
        Origin origin,
        Instant receivedAt,
        List<Diagnostic> diagnostics,
        @Nullable String holdReason,
        String opaVersion,
        String toolchain) {

    /** Where a revision stands. At most one of a policy's revisions is active. */
    public enum State {
        ACTIVE,
        SUPERSEDED,
        HELD,
        REJECTED
    }
}
