/** Policies, revisions and locks in PostgreSQL, and the in-memory snapshot that decisions read. */
@NullMarked
package io.regolith.catalog;

import org.jspecify.annotations.NullMarked;
