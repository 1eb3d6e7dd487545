package io.regolith.catalog;

import org.jspecify.annotations.Nullable;

/**
 * Where a stored policy stands, for the release of its next files.
 *
 * @param owner the only {@linkplain Origin#source source} that may bring revisions
 * @param offered what the owner brought last. Files are new if they differ from this, whichever revision is active
 * @param held what waits for approval. It can come from a source that wants to take the policy over
 */
public record Standing(
        String owner, Revision offered, @Nullable Revision held) {}
