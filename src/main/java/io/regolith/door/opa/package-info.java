/** OPA's REST API: read-only on every policy, and writable at {@code /opa}. */
@NullMarked
package io.regolith.door.opa;

import org.jspecify.annotations.NullMarked;
