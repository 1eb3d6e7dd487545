/** The routes of ONAP's Policy API, PAP and OPA-PDP. */
@NullMarked
package io.regolith.door.onap;

import org.jspecify.annotations.NullMarked;
