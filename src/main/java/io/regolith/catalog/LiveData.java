package io.regolith.catalog;

import org.jspecify.annotations.Nullable;

/**
 * Data that replaces a revision's own, and changes without a new revision.
 *
 * @param version rises with each change, the removal of the data included; 0 if the policy has never had any
 * @param json null while the revision's own data applies
 */
public record LiveData(long version, @Nullable Content json) {}
