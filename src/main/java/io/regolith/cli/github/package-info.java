/** {@code regolith github}: the GitHub gate inside a CI job, with no server and no database. */
@NullMarked
package io.regolith.cli.github;

import org.jspecify.annotations.NullMarked;
