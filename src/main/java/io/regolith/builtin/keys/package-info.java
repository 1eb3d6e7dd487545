/** Reads keys from PEM and DER, and signs and verifies with them, accepting exactly what Go does. */
@NullMarked
package io.regolith.builtin.keys;

import org.jspecify.annotations.NullMarked;
