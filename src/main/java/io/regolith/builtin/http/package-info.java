/** The functions that reach other hosts, {@code http.send} and {@code net.lookup_ip_addr}, and the port they use. */
@NullMarked
package io.regolith.builtin.http;

import org.jspecify.annotations.NullMarked;
