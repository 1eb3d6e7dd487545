package io.regolith.decision;

/** What becomes of a {@link DecisionRequest}: the policy ran, or it did not. */
public sealed interface Answer permits Decision, Refusal {}
