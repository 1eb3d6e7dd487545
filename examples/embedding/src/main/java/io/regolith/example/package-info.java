/** Approves expenses by a policy that is compiled with the program. */
@NullMarked
package io.regolith.example;

import org.jspecify.annotations.NullMarked;
