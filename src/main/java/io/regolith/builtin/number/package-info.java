/** Built-ins that compute with numbers: exactly on integers, and in OPA's binary floating point otherwise. */
@NullMarked
package io.regolith.builtin.number;

import org.jspecify.annotations.NullMarked;
