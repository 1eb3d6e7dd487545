/** Checks a policy's result against its {@code output-schema.json}. */
@NullMarked
package io.regolith.validation;

import org.jspecify.annotations.NullMarked;
