/** Reads and writes YAML with the same results as OPA. */
@NullMarked
package io.regolith.builtin.yaml;

import org.jspecify.annotations.NullMarked;
