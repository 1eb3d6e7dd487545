/** Stock OPA agents: their bundles, their decision logs and their status. */
@NullMarked
package io.regolith.door.fleet;

import org.jspecify.annotations.NullMarked;
