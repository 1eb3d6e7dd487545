package io.regolith.door.fleet;

import java.util.Locale;

/** Why an uploaded event is not recorded. Refusing it would only have the agent send it again, ahead of all the others. */
enum Skip {
    /** It lacks an id or a time. */
    MALFORMED,
    /** It asks no path, but Rego of its own. */
    AD_HOC_QUERY,
    /** The agent's clock is far ahead. */
    FUTURE,
    /** No revision that the catalog has can be said to have decided it. */
    UNKNOWN_POLICY;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
