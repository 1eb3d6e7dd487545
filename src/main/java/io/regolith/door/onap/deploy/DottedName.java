package io.regolith.door.onap.deploy;

import java.util.List;
import java.util.stream.Stream;

/** A policy's name, a package or a data key. Unlike its text, {@code a.b} does not begin {@code a.bc}. */
public record DottedName(List<String> segments) {
    /** Holds the data of all policies. */
    private static final String DATA_ROOT = "node";

    public static DottedName of(String text) {
        return new DottedName(List.of(text.split("\\.", -1)));
    }

    /** Whether the other is this name or lies below it. */
    public boolean covers(DottedName other) {
        return other.segments.size() >= segments.size()
                && other.segments.subList(0, segments.size()).equals(segments);
    }

    /** Where the policy of this name keeps its data. */
    DottedName dataRoot() {
        return new DottedName(
                Stream.concat(Stream.of(DATA_ROOT), segments.stream()).toList());
    }

    @Override
    public String toString() {
        return String.join(".", segments);
    }
}
