package io.regolith.testing;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rego expressions as the rules of one module, so that one run of {@code opa} serves them all. */
record Expressions(List<String> sources) {
    static final String PACKAGE = "cases";

    /** The compiler cannot see through {@code untyped}, so a wrong type reaches the built-in. */
    private static final List<String> HEADER = List.of("package " + PACKAGE, "untyped(x) := x");

    String module() {
        Stream<String> rules =
                IntStream.range(0, sources.size()).mapToObj(index -> rule(index) + " := " + sources.get(index));
        return Stream.concat(HEADER.stream(), rules).collect(Collectors.joining("\n", "", "\n"));
    }

    static String rule(int index) {
        return "case" + index;
    }

    static int indexAt(long row) {
        return (int) row - HEADER.size() - 1;
    }
}
