/** Hashes, HMACs and AWS request signatures. */
@NullMarked
package io.regolith.builtin.crypto;

import org.jspecify.annotations.NullMarked;
