package io.regolith.server;

import io.regolith.settings.Settings;
import io.regolith.source.SourceSpec;
import io.regolith.source.Synchronizer;
import java.util.List;
import java.util.function.ToIntFunction;

/** What the command line and the environment asked for, already validated. */
sealed interface Launch {
    Settings settings();

    /** Listens, follows the sources and works on jobs until it is stopped. */
    record Serve(Settings settings, List<SourceSpec> sources) implements Launch {}

    /** Does only this work, whose result is the exit code. Jobs that it causes wait for a service. */
    record Sync(Settings settings, ToIntFunction<Synchronizer> work) implements Launch {}
}
