/** The web console: its pages, which are files that call the API, and the way to sign in to it. */
@NullMarked
package io.regolith.console;

import org.jspecify.annotations.NullMarked;
