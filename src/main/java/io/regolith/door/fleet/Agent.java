package io.regolith.door.fleet;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One OPA process, as it last reported itself.
 *
 * @param id new with each start, unless its configuration fixes the label {@code id}
 * @param caller the name of its credential, or else its address
 * @param version of OPA
 * @param alive whether it has reported lately
 * @param current whether it is alive, and runs what it would be given now of each of its policies
 */
public record Agent(
        String id,
        String caller,
        String address,
        String version,
        Map<String, String> labels,
        Instant firstSeenAt,
        Instant seenAt,
        boolean alive,
        boolean current,
        List<AgentBundle> bundles) {
    /**
     * One of an agent's bundles.
     *
     * @param name as the agent's configuration has it
     * @param policy null for a bundle from elsewhere, and before the first activation
     * @param revision the policy's, or else what the bundle's manifest says; null before the first activation
     * @param error why the last download or activation failed
     */
    public record AgentBundle(
            String name,
            @Nullable String policy,
            @Nullable String revision,
            long dataVersion,
            boolean locked,
            boolean current,
            @Nullable Instant activatedAt,
            @Nullable String error) {}
}
