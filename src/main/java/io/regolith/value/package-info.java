/** Rego's values, their order, and their forms as JSON and as Rego text. */
@NullMarked
package io.regolith.value;

import org.jspecify.annotations.NullMarked;
