/** The functions that tell a policy about Rego itself and about the process that runs it. */
@NullMarked
package io.regolith.builtin.runtime;

import org.jspecify.annotations.NullMarked;
