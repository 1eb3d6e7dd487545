package io.regolith.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A diagnostic in the shape of OPA's errors. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ErrorView(
        String code, String message, @Nullable Place location) {

    /** Rows and columns count from 1, and are 0 for a fault of the whole file. */
    public record Place(String file, int row, int col) {
        static Place of(Location location) {
            return new Place(location.file(), location.row(), location.column());
        }
    }

    static List<ErrorView> of(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(ErrorView::of).toList();
    }

    static ErrorView of(Diagnostic diagnostic) {
        Location location = diagnostic.location();
        return new ErrorView(
                diagnostic.code(), diagnostic.message(), location.file().isEmpty() ? null : Place.of(location));
    }
}
