/** The commands that work on a folder, with the service's own layout, gate and engine but no service. */
@NullMarked
package io.regolith.cli.local;

import org.jspecify.annotations.NullMarked;
