/** The one path from files to active revisions, whatever their source. */
@NullMarked
package io.regolith.release;

import org.jspecify.annotations.NullMarked;
