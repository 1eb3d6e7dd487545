package io.regolith.guard;

import io.regolith.access.Role;

/** What a route asks of its caller. */
public sealed interface Need {
    Need NOTHING = new Nothing();

    /** The route is public, or checks a proof of its own. */
    record Nothing() implements Need {}

    /** No credential, but the route is told whose a good one is. Other sites' pages are refused. */
    record Anyone() implements Need {}

    /** Any good credential. */
    record Identity() implements Need {}

    /** The role in the repository that the path names. */
    record InRepository(Role role) implements Need {}

    /** The role in the repository that a door keeps its policies in. */
    record In(Role role, String repository) implements Need {}

    /** The role in at least one repository. The route shows only what the caller's repositories hold. */
    record Somewhere(Role role) implements Need {}

    /** The role without a limit to repositories. */
    record Everywhere(Role role) implements Need {}
}
