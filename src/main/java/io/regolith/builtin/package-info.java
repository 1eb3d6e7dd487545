/** What a built-in function is, and what it may use: its operands and the evaluation around it. */
@NullMarked
package io.regolith.builtin;

import org.jspecify.annotations.NullMarked;
