/** Go's formatting verbs, as {@code sprintf} and templates use them. */
@NullMarked
package io.regolith.builtin.format;

import org.jspecify.annotations.NullMarked;
