package io.regolith.access;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** All that is known of an API token, which is all but its secret. */
public record ApiToken(
        UUID id,
        String name,
        List<String> roles,
        Instant createdAt,
        String createdBy,
        @Nullable Instant expiresAt,
        @Nullable Instant revokedAt) {
    /** A token that was just made, with the only copy of its secret. */
    public record Issued(ApiToken token, String secret) {
        @Override
        public String toString() {
            return token.toString();
        }
    }
}
