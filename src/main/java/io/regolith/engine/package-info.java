/** Links a compiled policy and evaluates it within limits. */
@NullMarked
package io.regolith.engine;

import org.jspecify.annotations.NullMarked;
