/** OPA's bundle format: the archive, its manifest and its signature. */
@NullMarked
package io.regolith.opabundle;

import org.jspecify.annotations.NullMarked;
