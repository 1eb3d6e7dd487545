package io.regolith.release;

import io.regolith.catalog.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Files that come with Regolith, such as a gate's rules. */
public final class ShippedFiles {
    private ShippedFiles() {}

    /**
     * Reads the resources of a folder beside a class.
     *
     * @return the files by their names
     */
    public static SortedMap<String, Content> read(Class<?> neighbour, String folder, List<String> names) {
        SortedMap<String, Content> files = new TreeMap<>();
        for (String name : names) {
            try (InputStream file = neighbour.getResourceAsStream(folder + "/" + name)) {
                files.put(name, Content.of(Objects.requireNonNull(file, name).readAllBytes()));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return files;
    }
}
