/** Reads and writes the small part of WebAssembly that policies use, as trees of statements. */
@NullMarked
package io.regolith.engine.wasm;

import org.jspecify.annotations.NullMarked;
