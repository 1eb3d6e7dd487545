/** The Git gate's part of the command line. */
@NullMarked
package io.regolith.cli.git;

import org.jspecify.annotations.NullMarked;
