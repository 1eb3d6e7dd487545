package io.regolith.catalog;

/** A CDI event that is fired inside the transaction that holds a revision, which may have been held before. */
public record NewHold(PolicyId policy, RevisionId revision) {}
