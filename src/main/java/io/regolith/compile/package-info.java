/** Turns Rego into WebAssembly with the pinned {@code opa}, and its errors into diagnostics. */
@NullMarked
package io.regolith.compile;

import org.jspecify.annotations.NullMarked;
