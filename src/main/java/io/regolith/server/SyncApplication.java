package io.regolith.server;

import io.quarkus.runtime.QuarkusApplication;
import io.regolith.source.Synchronizer;
import jakarta.inject.Singleton;
import java.util.Objects;

/** What Quarkus runs for {@code regolith sync}, in place of waiting for requests. */
@Singleton
final class SyncApplication implements QuarkusApplication {
    private final Synchronizer synchronizer;

    SyncApplication(Synchronizer synchronizer) {
        this.synchronizer = synchronizer;
    }

    @Override
    public int run(String... unused) {
        return ((Launch.Sync) Objects.requireNonNull(Wiring.launch)).work().applyAsInt(synchronizer);
    }
}
