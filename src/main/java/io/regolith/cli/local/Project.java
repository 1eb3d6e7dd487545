package io.regolith.cli.local;

import io.regolith.catalog.PolicyId;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import io.regolith.source.WorkingCopy;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The policies of a working copy that a command was asked about.
 *
 * @param strays the faults of files that belong to no policy
 */
public record Project(WorkingCopy copy, List<PolicyId> policies, List<Diagnostic> strays) {
    /** The same faults, with paths that an editor in this folder can open. A stray has no policy. */
    public List<Diagnostic> placed(@Nullable PolicyId id, List<Diagnostic> faults) {
        return faults.stream()
                .map(fault -> new Diagnostic(fault.code(), fault.message(), placed(id, fault.location())))
                .toList();
    }

    Location placed(@Nullable PolicyId id, Location place) {
        if (place.file().isEmpty()) {
            return place;
        }
        Path here = Path.of("").toAbsolutePath();
        Path file = copy.locate(id, place.file());
        return new Location(
                (file.startsWith(here) ? here.relativize(file) : file).toString(), place.row(), place.column());
    }
}
