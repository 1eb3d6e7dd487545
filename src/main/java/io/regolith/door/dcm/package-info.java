/** The door for clients of DCM's Policy Manager: its policies, and the chain that evaluates a request. */
@NullMarked
package io.regolith.door.dcm;

import org.jspecify.annotations.NullMarked;
