package io.regolith.builtin.yaml;

import io.regolith.builtin.yaml.YamlException.Reason;

/**
 * A position in the text.
 *
 * @param line counts from 1
 * @param column counts from 0, so that it is also an indentation
 */
record Place(int line, int column) {
    static final Place START = new Place(1, 0);

    YamlException malformed(String problem) {
        return new YamlException(Reason.MALFORMED, problem, this);
    }
}
