/** The one check in front of every route: who calls, and whether that caller may. */
@NullMarked
package io.regolith.guard;

import org.jspecify.annotations.NullMarked;
