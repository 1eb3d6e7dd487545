/** Built-ins that compare, inspect, combine and edit values. */
@NullMarked
package io.regolith.builtin.collection;

import org.jspecify.annotations.NullMarked;
