/** Links the output of {@code opa build} to the Java runtime. {@code wasm/README.md} explains how and why. */
@NullMarked
package io.regolith.engine.link;

import org.jspecify.annotations.NullMarked;
