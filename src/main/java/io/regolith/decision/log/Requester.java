package io.regolith.decision.log;

import org.jspecify.annotations.Nullable;

/**
 * Who asked for a decision, and by which way.
 *
 * @param door a short stored name, such as {@code xfsc}
 * @param evaluationId the caller's own name for the decision
 * @param traceId of the W3C trace that the request was part of
 */
public record Requester(
        String door,
        @Nullable String caller,
        @Nullable String evaluationId,
        @Nullable String traceId) {}
