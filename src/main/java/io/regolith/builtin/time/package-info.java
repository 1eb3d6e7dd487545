/** Built-ins for instants, calendars and durations, with Go's layouts. */
@NullMarked
package io.regolith.builtin.time;

import org.jspecify.annotations.NullMarked;
