/** Regolith's own HTTP API, under {@code /api/v1}. */
@NullMarked
package io.regolith.api;

import org.jspecify.annotations.NullMarked;
