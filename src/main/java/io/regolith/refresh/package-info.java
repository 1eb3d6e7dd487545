/** Keeps policies' live data current with the downloads that their {@code data-config.json} asks for. */
@NullMarked
package io.regolith.refresh;

import org.jspecify.annotations.NullMarked;
