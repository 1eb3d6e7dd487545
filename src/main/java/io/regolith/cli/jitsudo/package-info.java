/** {@code regolith jitsudo}: jitsudo's policy commands, with its flags and its output. */
@NullMarked
package io.regolith.cli.jitsudo;

import org.jspecify.annotations.NullMarked;
