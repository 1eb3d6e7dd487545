/** The one HTTP client through which the service reaches other hosts, and the guard on where it may connect. */
@NullMarked
package io.regolith.outbound;

import org.jspecify.annotations.NullMarked;
