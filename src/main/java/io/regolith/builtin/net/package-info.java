/** IP addresses and networks as Go reads them, and the {@code net.cidr_*} functions. */
@NullMarked
package io.regolith.builtin.net;

import org.jspecify.annotations.NullMarked;
