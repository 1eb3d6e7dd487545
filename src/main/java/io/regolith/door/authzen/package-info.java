/** The OpenID AuthZEN Authorization API 1.0, on any policy. */
@NullMarked
package io.regolith.door.authzen;

import org.jspecify.annotations.NullMarked;
