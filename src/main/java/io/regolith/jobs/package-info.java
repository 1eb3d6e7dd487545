/** The durable job queue: background work that outlives a process and is shared out among the replicas. */
@NullMarked
package io.regolith.jobs;

import org.jspecify.annotations.NullMarked;
