package io.regolith.notify;

import io.regolith.catalog.PolicyId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A webhook that is called when one policy changes.
 *
 * @param id 24 hex digits, which XFSC's clients know as a MongoDB id
 * @param webhookUrl can hold a secret, so it belongs in no log
 * @param lastError null unless the last try failed
 */
public record Subscription(
        String id,
        PolicyId policy,
        String webhookUrl,
        String subscriber,
        Instant createdAt,
        @Nullable Instant deliveredAt,
        @Nullable String lastError) {}
