/** Provides PostgreSQL: an outside one named by a URL, or an embedded one that lives in the service's home. */
@NullMarked
package io.regolith.database;

import org.jspecify.annotations.NullMarked;
