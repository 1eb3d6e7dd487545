/** Base64, hexadecimal, URLs and JSON text, accepted and refused exactly as Go's libraries do. */
@NullMarked
package io.regolith.builtin.encoding;

import org.jspecify.annotations.NullMarked;
