package io.regolith.access;

import java.util.Set;

/** The repositories in which a caller has some role. */
public sealed interface Scope {
    boolean includes(String repository);

    boolean isEmpty();

    /** Also those that are yet to come, and what belongs to no repository. */
    record All() implements Scope {
        @Override
        public boolean includes(String repository) {
            return true;
        }

        @Override
        public boolean isEmpty() {
            return false;
        }
    }

    record Only(Set<String> repositories) implements Scope {
        @Override
        public boolean includes(String repository) {
            return repositories.contains(repository);
        }

        @Override
        public boolean isEmpty() {
            return repositories.isEmpty();
        }
    }
}
