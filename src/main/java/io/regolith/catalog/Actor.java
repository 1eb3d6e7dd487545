package io.regolith.catalog;

/**
 * Who causes a change, as the audit trail names them.
 *
 * @param name a caller's name or address, or a source such as {@code sync:policies}
 */
public record Actor(String name) {}
