package io.regolith.source;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of sources. */
public final class SourceSettings {
    static final Setting<Duration> SYNC_INTERVAL = Setting.of("REGOLITH_SYNC_INTERVAL", Format.DURATION, "30s");

    /** How long a Git server may stay silent; a fetch that makes progress can take longer. */
    static final Setting<Duration> GIT_TIMEOUT = Setting.of("REGOLITH_GIT_TIMEOUT", Format.DURATION, "20s");

    static final Setting<ByteSize> MAX_FILE_SIZE =
            Setting.of("REGOLITH_MAX_FILE_SIZE", ByteSize::parseUpToOneGib, "64MiB");

    /** The folders inside which the API may name a folder or a {@code file://} repository. */
    static final Setting<Optional<List<Path>>> API_LOCAL_ROOTS = Setting.optional(
            "REGOLITH_API_SOURCES_LOCAL_ROOTS",
            text -> Stream.of(text.split(","))
                    .filter(root -> !root.isBlank())
                    .map(root -> Format.PATH.parse(root.strip()))
                    .toList());

    /** Each has a thread and a clone in every replica. */
    static final Setting<Integer> API_MAX_SOURCES =
            Setting.of("REGOLITH_API_SOURCES_MAX", Format.integer(0, 10_000), "100");

    static final Setting<ByteSize> API_MAX_DOWNLOAD =
            Setting.of("REGOLITH_API_SOURCES_MAX_DOWNLOAD", ByteSize::parseUpToOneGib, "128MiB");

    public static final List<Setting<?>> ALL =
            List.of(SYNC_INTERVAL, GIT_TIMEOUT, MAX_FILE_SIZE, API_LOCAL_ROOTS, API_MAX_SOURCES, API_MAX_DOWNLOAD);

    private SourceSettings() {}
}
