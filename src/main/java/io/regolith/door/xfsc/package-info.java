/** The HTTP dialect of XFSC's policy service. */
@NullMarked
package io.regolith.door.xfsc;

import org.jspecify.annotations.NullMarked;
