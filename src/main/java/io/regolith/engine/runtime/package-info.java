/** Runs a linked policy: the Java side of the calls that its rule bodies make. */
@NullMarked
package io.regolith.engine.runtime;

import org.jspecify.annotations.NullMarked;
