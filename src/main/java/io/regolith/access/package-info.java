/** Who is asking. */
@NullMarked
package io.regolith.access;

import org.jspecify.annotations.NullMarked;
