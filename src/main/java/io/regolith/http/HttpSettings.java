package io.regolith.http;

import io.regolith.builtin.Limits;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The limits on requests, for every door. */
public final class HttpSettings {
    public static final Setting<ByteSize> MAX_BODY_SIZE =
            Setting.of("REGOLITH_MAX_BODY_SIZE", ByteSize::parseUpToOneGib, "16MiB");

    public static final Setting<Integer> MAX_JSON_DEPTH =
            Setting.of("REGOLITH_MAX_JSON_DEPTH", Format.integer(1, Limits.MAX_DEPTH), "256");

    static final Setting<Duration> BODY_TIMEOUT =
            Setting.of("REGOLITH_BODY_TIMEOUT", Format.DURATION, "2m").alias("HTTP_READ_TIMEOUT");

    static final Setting<Integer> MAX_BATCH_SIZE =
            Setting.of("REGOLITH_MAX_BATCH_SIZE", Format.integer(1, 1_000_000), "10000");

    static final Setting<Duration> BATCH_TIMEOUT = Setting.of("REGOLITH_BATCH_TIMEOUT", Format.DURATION, "1m");

    public static final List<Setting<?>> ALL =
            List.of(BODY_TIMEOUT, MAX_BODY_SIZE, MAX_JSON_DEPTH, MAX_BATCH_SIZE, BATCH_TIMEOUT);

    private HttpSettings() {}
}
