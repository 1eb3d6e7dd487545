package io.regolith.source;

import io.regolith.catalog.PolicyFiles;
import org.jspecify.annotations.Nullable;

/** What a source holds at one moment. */
sealed interface Fetched permits Tree, Fetched.Bundled {

    /** Git's commit, or the revision in a bundle's manifest. */
    @Nullable
    String commit();

    /** Bundles, which are one policy. */
    record Bundled(@Nullable String commit, PolicyFiles files) implements Fetched {}
}
