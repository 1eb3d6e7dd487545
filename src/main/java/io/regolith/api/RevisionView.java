package io.regolith.api;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.regolith.catalog.Revision;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A revision, with or without the reports of its release. */
record RevisionView(
        String id,
        String state,
        Instant receivedAt,
        String source,
        @Nullable String commit,
        @Nullable String author,
        @Nullable String message,
        List<String> files,
        String opaVersion,
        List<ErrorView> errors,
        @Nullable String holdReason,

        @JsonRawValue @Schema(type = SchemaType.OBJECT, nullable = true) @Nullable
        String report,

        @JsonRawValue @Schema(type = SchemaType.OBJECT, nullable = true) @Nullable
        String shadow) {
    static RevisionView of(Revision revision) {
        return of(revision, null, null);
    }

    static RevisionView of(Revision revision, @Nullable String report, @Nullable String shadow) {
        return new RevisionView(
                revision.id().hash(),
                DecisionView.name(revision.state()),
                revision.receivedAt(),
                revision.origin().source(),
                revision.origin().commit(),
                revision.origin().author(),
                revision.origin().message(),
                revision.files(),
                revision.opaVersion(),
                ErrorView.of(revision.diagnostics()),
                revision.holdReason(),
                report,
                shadow);
    }
}
