/** The door for clients of jitsudo's policy API. */
@NullMarked
package io.regolith.door.jitsudo;

import org.jspecify.annotations.NullMarked;
