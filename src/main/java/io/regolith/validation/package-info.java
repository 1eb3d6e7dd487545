/** Checks against JSON Schemas: a policy's result, and the configuration files that people write. */
@NullMarked
package io.regolith.validation;

import org.jspecify.annotations.NullMarked;
