/** Masks decisions, keeps them in PostgreSQL and finds them again. */
@NullMarked
package io.regolith.decision.log;

import org.jspecify.annotations.NullMarked;
