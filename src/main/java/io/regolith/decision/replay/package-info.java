/** Evaluating decisions again, from what the log recorded of them and without I/O. */
@NullMarked
package io.regolith.decision.replay;

import org.jspecify.annotations.NullMarked;
