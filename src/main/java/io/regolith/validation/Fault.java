package io.regolith.validation;

import io.regolith.settings.Fields;
import java.util.List;

/**
 * One thing that is wrong with a configuration.
 *
 * @param path keys as strings, and positions in lists as integers
 * @param problem goes on from the path, as in "must be a list"
 */
public record Fault(List<Object> path, String problem) {
    public Fault {
        path = List.copyOf(path);
    }

    /** A sentence such as {@code rules[0].name must be a string}. */
    public String message() {
        return Fields.nameOf(path) + " " + problem;
    }
}
