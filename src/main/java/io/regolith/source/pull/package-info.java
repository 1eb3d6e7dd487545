/** OPA's bundles as a source: from a file, from a bundle server, or as OPA's config file names them. */
@NullMarked
package io.regolith.source.pull;

import org.jspecify.annotations.NullMarked;
