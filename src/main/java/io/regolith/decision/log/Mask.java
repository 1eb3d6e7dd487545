package io.regolith.decision.log;

import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import org.jspecify.annotations.Nullable;

/** Says what to hide of a value, one level at a time. */
interface Mask {
    /** Stands in a record wherever a value was hidden. */
    RegoString MARK = RegoString.of("[masked]");

    /** The value itself if it may be kept, and otherwise what to keep instead. What is hidden joins the secrets. */
    RegoValue cover(RegoValue value, Secrets secrets);

    /** The mask for an entry of the value, or null if that has nothing to hide. */
    @Nullable
    Mask below(String token);
}
