package io.regolith.bundle;

/**
 * What an import may do only because its caller asked.
 *
 * @param overwrite take a policy over from another source
 * @param unlock clear the policy's lock, if the bundle is not locked
 * @param rollback accept a bundle that is older than the last one imported
 */
public record ImportOptions(boolean overwrite, boolean unlock, boolean rollback) {
    static final ImportOptions NONE = new ImportOptions(false, false, false);
}
