package io.regolith.decision;

import io.regolith.catalog.RevisionId;
import io.regolith.engine.Outcome;
import java.util.UUID;

/** One evaluation of one revision. Its outcome can be a value, undefined or a failure. */
public record Decision(UUID id, DecisionRequest request, RevisionId revision, Outcome outcome) implements Answer {}
