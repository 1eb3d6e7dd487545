package io.regolith.decision;

import io.regolith.catalog.RevisionId;
import io.regolith.engine.Outcome;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * One evaluation of one revision. Its outcome can be a value, undefined or a failure.
 *
 * @param dataVersion the {@linkplain io.regolith.catalog.LiveData#version version of the live data} that it saw
 * @param maskedOutcome the outcome as the decision log keeps it, which is all that any other log may show. Not cheap
 */
public record Decision(
        UUID id,
        DecisionRequest request,
        RevisionId revision,
        long dataVersion,
        Outcome outcome,
        Supplier<Outcome> maskedOutcome)
        implements Answer {}
