/** Starts the service, wires its parts together and stops it. */
@NullMarked
package io.regolith.server;

import org.jspecify.annotations.NullMarked;
