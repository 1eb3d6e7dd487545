package io.regolith.bundle;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of export and import. */
public final class BundleSettings {
    /** Where others reach this installation, for the {@code publicKeyURL} of its bundles. */
    public static final Setting<Optional<URI>> EXTERNAL_URL =
            Setting.optional("REGOLITH_EXTERNAL_URL", Format.BASE_URL).alias("EXTERNAL_HTTP_ADDR");

    static final Setting<List<TrustEntry>> TRUST = Setting.of("REGOLITH_BUNDLE_TRUST", TrustEntry::parseAll, "");

    /** For a download, and for all that each of a bundle's two archives unpacks to. */
    static final Setting<ByteSize> MAX_SIZE =
            Setting.of("REGOLITH_BUNDLE_MAX_SIZE", ByteSize::parseUpToOneGib, "64MiB");

    /** XFSC looks for due imports this often, and so runs none more often. */
    static final Setting<Duration> MIN_PAUSE =
            Setting.of("REGOLITH_AUTO_IMPORT_MIN_PAUSE", Format.DURATION, "1s").alias("AUTO_IMPORT_POLL_INTERVAL");

    public static final List<Setting<?>> ALL = List.of(EXTERNAL_URL, TRUST, MAX_SIZE, MIN_PAUSE);

    private BundleSettings() {}
}
