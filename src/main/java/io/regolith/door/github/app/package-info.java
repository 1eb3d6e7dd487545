/** The GitHub App: it queues webhook deliveries, gathers their facts from GitHub, and posts the verdicts. */
@NullMarked
package io.regolith.door.github.app;

import org.jspecify.annotations.NullMarked;
