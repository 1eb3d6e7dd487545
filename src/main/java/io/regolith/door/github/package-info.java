/** The GitHub gate: from a repository's configuration and some facts to a verdict, by rules written in Rego. */
@NullMarked
package io.regolith.door.github;

import org.jspecify.annotations.NullMarked;
