package io.regolith.compile;

import io.regolith.value.RegoObject;
import java.util.Comparator;

/** A place in a file. Rows and columns count from 1, and 0 means unknown. */
public record Location(String file, int row, int column) implements Comparable<Location> {
    public static final Location UNKNOWN = new Location("", 0, 0);

    private static final Comparator<Location> ORDER =
            Comparator.comparing(Location::file).thenComparingInt(Location::row).thenComparingInt(Location::column);

    /** As OPA writes the location of an error. */
    public RegoObject toJson() {
        return RegoObject.builder()
                .put("file", file)
                .put("row", row)
                .put("col", column)
                .build();
    }

    @Override
    public int compareTo(Location other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return file + (row > 0 ? ":" + row : "") + (column > 0 ? ":" + column : "");
    }
}
