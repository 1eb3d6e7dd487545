/** The commands that ask a running service, and the client that they share with the doors' commands. */
@NullMarked
package io.regolith.cli.remote;

import org.jspecify.annotations.NullMarked;
