/** Shows operators what the service does: Prometheus metrics and OpenTelemetry traces. */
@NullMarked
package io.regolith.observe;

import org.jspecify.annotations.NullMarked;
