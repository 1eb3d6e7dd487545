/** Regular expressions and globs. Both are parsed here into one kind of tree, because RE2/J lags behind Go in syntax, limits and Unicode. RE2/J then runs a plain rendering of that tree, unless a small automaton can give the answer. */
@NullMarked
package io.regolith.builtin.pattern;

import org.jspecify.annotations.NullMarked;
