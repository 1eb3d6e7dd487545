/** Tells webhooks and NATS of each change to what is served, through the job queue. */
@NullMarked
package io.regolith.notify;

import org.jspecify.annotations.NullMarked;
