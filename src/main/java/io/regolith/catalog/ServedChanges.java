package io.regolith.catalog;

import java.util.List;

/**
 * A CDI event that is fired inside each transaction that changes what is served. What an observer writes therefore
 * commits with the change or not at all.
 *
 * @param policies those whose active revision, lock or live data is no longer the same
 * @param downloading those among them that have a new revision with a {@link DataConfig.Download}
 */
public record ServedChanges(List<PolicyId> policies, List<PolicyId> downloading) {}
