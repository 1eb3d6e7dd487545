/** Gathers the families of built-in functions into OPA's standard library. */
@NullMarked
package io.regolith.builtin.library;

import org.jspecify.annotations.NullMarked;
