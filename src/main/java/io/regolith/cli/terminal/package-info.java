/** What all commands share: their streams, colour, tables, progress and exit codes. */
@NullMarked
package io.regolith.cli.terminal;

import org.jspecify.annotations.NullMarked;
