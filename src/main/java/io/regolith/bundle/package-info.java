/** Signed bundles in XFSC's format, which carry a policy from one installation to another. */
@NullMarked
package io.regolith.bundle;

import org.jspecify.annotations.NullMarked;
