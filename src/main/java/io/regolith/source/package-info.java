/** Turns Git repositories and folders into policies' files, and keeps them in sync. */
@NullMarked
package io.regolith.source;

import org.jspecify.annotations.NullMarked;
