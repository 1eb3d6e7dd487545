/**
 * JSON Schema drafts 4 to 7 as OPA implements them. Policies see the wording and the order of its complaints, and its
 * choice among failed alternatives, none of which a Java validator shares.
 */
@NullMarked
package io.regolith.builtin.schema;

import org.jspecify.annotations.NullMarked;
