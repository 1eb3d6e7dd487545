/** Searching, cutting and joining strings, which count by code point and may hold bytes that are not UTF-8. */
@NullMarked
package io.regolith.builtin.text;

import org.jspecify.annotations.NullMarked;
