/** Built-ins that read version numbers and UUIDs. */
@NullMarked
package io.regolith.builtin.identifier;

import org.jspecify.annotations.NullMarked;
