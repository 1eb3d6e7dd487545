package io.regolith.catalog;

import java.time.Instant;
import java.util.UUID;

/**
 * One serving process, as it last reported itself.
 *
 * @param id new with each start
 * @param name its host and port
 * @param state the change that its snapshot shows, or -1 while it loads the first
 * @param alive whether it has reported lately
 * @param current whether it is alive and shows the newest change
 */
public record Replica(
        UUID id,
        String name,
        String version,
        Instant startedAt,
        Instant seenAt,
        long state,
        boolean alive,
        boolean current) {}
