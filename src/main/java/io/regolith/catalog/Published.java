package io.regolith.catalog;

/** What {@link Catalog#publish} did with an accepted candidate. */
public sealed interface Published {
    record Activated() implements Published {}

    record AlreadyActive() implements Published {}

    record Held(String reason) implements Published {}
}
