package io.regolith.compile;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The policy itself is at fault: compiling it again would fail again. */
public final class CompileException extends Exception {
    private final transient List<Diagnostic> diagnostics;

    public CompileException(List<Diagnostic> diagnostics) {
        this.diagnostics = diagnostics.stream()
                .distinct()
                .sorted(Comparator.comparing(Diagnostic::location))
                .toList();
    }

    public CompileException(Diagnostic diagnostic) {
        this(List.of(diagnostic));
    }

    /** Sorted by file, row and column. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    @Override
    public String getMessage() {
        return diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
    }
}
