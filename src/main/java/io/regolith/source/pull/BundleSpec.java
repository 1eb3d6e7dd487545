package io.regolith.source.pull;

import io.regolith.opabundle.Verification;
import io.regolith.settings.ByteSize;
import java.time.Duration;
import java.util.Optional;

/**
 * One bundle to follow.
 *
 * @param takesDeltas false where a signature is needed, which no delta has, or where a restart could not get the
 *     snapshot again
 * @param interval how often to ask for it, if not as often as other sources
 * @param maxFileSize a limit for each file, beside the one for the whole
 */
public record BundleSpec(
        String name,
        BundleLocation location,
        Verification verification,
        boolean takesDeltas,
        Optional<Duration> interval,
        Optional<ByteSize> maxFileSize) {

    public BundleSpec {
        takesDeltas &= location instanceof BundleLocation.Remote;
    }
}
