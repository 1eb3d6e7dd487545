package io.regolith.catalog;

/**
 * Where a stored policy stands, for the release of its next files.
 *
 * @param owner the only {@linkplain Origin#source source} that may bring revisions
 * @param offered what the owner brought last. Files are new if they differ from this, whichever revision is active
 */
public record Standing(String owner, Revision offered) {}
