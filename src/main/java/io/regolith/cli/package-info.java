/** The {@code regolith} command. */
@NullMarked
package io.regolith.cli;

import org.jspecify.annotations.NullMarked;
