/** The one path from a door's request to a policy's answer. */
@NullMarked
package io.regolith.decision;

import org.jspecify.annotations.NullMarked;
