package io.regolith.source;

import io.regolith.catalog.LogText;
import io.regolith.source.pull.PullException;
import io.regolith.source.pull.Puller;
import java.time.Duration;
import java.util.Optional;

/** OPA's bundles: one, or all that its config file names. */
record BundleSource(Address address, Puller puller) implements Source {

    @Override
    public Fetched fetch() {
        try {
            Puller.Pulled pulled = puller.pull();
            return new Fetched.Bundled(pulled.revision(), pulled.files());
        } catch (PullException failure) {
            throw new SourceException(address, LogText.of(failure.getMessage()));
        }
    }

    @Override
    public Optional<Duration> interval() {
        return puller.interval();
    }

    @Override
    public void close() {
        puller.close();
    }
}
