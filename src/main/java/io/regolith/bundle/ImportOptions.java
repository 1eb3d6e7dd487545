package io.regolith.bundle;

import io.regolith.catalog.Actor;

/**
 * Who imports, and what the import may do only because they asked.
 *
 * @param overwrite take a policy over from another source
 * @param unlock clear the policy's lock, if the bundle is not locked
 * @param rollback accept a bundle that is older than the last one imported
 */
public record ImportOptions(Actor actor, boolean overwrite, boolean unlock, boolean rollback) {
    static final ImportOptions AUTOMATIC = new ImportOptions(new Actor("auto-import"), false, false, false);
}
