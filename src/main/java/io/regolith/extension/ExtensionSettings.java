package io.regolith.extension;

import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Where the sibling services are, how to authenticate to them, and what each repository may ask. */
public final class ExtensionSettings {
    static final Setting<Optional<URI>> CACHE_URL = address("REGOLITH_CACHE_URL", "CACHE_ADDR");
    static final Setting<Optional<URI>> TASK_URL = address("REGOLITH_TASK_URL", "TASK_ADDR");
    static final Setting<Optional<URI>> SIGNER_URL = address("REGOLITH_SIGNER_URL", "SIGNER_ADDR");
    static final Setting<Optional<URI>> DID_RESOLVER_URL = address("REGOLITH_DID_RESOLVER_URL", "DID_RESOLVER_ADDR");
    static final Setting<Optional<URI>> OCM_URL = address("REGOLITH_OCM_URL", "OCM_ADDR");

    /** An XFSC deployment can hold credentials that it has switched off. */
    static final Setting<Boolean> OAUTH_ENABLED =
            Setting.of("REGOLITH_OAUTH_ENABLED", Format.BOOLEAN, "true").alias("AUTH_ENABLED");

    static final Setting<Optional<URI>> OAUTH_TOKEN_URL =
            Setting.optional("REGOLITH_OAUTH_TOKEN_URL", Format.URL).alias("OAUTH_TOKEN_URL");
    static final Setting<String> OAUTH_CLIENT_ID =
            Setting.of("REGOLITH_OAUTH_CLIENT_ID", Format.TEXT, "").alias("OAUTH_CLIENT_ID");
    static final Setting<String> OAUTH_CLIENT_SECRET =
            Setting.of("REGOLITH_OAUTH_CLIENT_SECRET", Format.TEXT, "").alias("OAUTH_CLIENT_SECRET");

    static final Setting<Duration> TIMEOUT = Setting.of("REGOLITH_EXTENSION_TIMEOUT", Format.DURATION, "30s");

    /** For a sibling's answer, and for a stored value. */
    static final Setting<ByteSize> MAX_SIZE =
            Setting.of("REGOLITH_EXTENSION_MAX_SIZE", ByteSize::parseUpToOneGib, "16MiB");

    /** Short, because an evaluation waits this long for a cache that is down and then answers all the same. */
    static final Setting<Duration> RESULT_CACHE_TIMEOUT =
            Setting.of("REGOLITH_RESULT_CACHE_TIMEOUT", Format.DURATION, "2s");

    static final Setting<Optional<Duration>> RESULT_CACHE_TTL =
            Setting.optional("REGOLITH_RESULT_CACHE_TTL", Format.DURATION);

    static final Setting<Grants> STORAGE_ALLOW = Grants.setting("REGOLITH_STORAGE_ALLOW");
    static final Setting<Grants> SIGNING_ALLOW = Grants.setting("REGOLITH_SIGNING_ALLOW");

    public static final List<Setting<?>> ALL = List.of(
            CACHE_URL,
            TASK_URL,
            SIGNER_URL,
            DID_RESOLVER_URL,
            OCM_URL,
            OAUTH_ENABLED,
            OAUTH_TOKEN_URL,
            OAUTH_CLIENT_ID,
            OAUTH_CLIENT_SECRET,
            TIMEOUT,
            MAX_SIZE,
            RESULT_CACHE_TIMEOUT,
            RESULT_CACHE_TTL,
            STORAGE_ALLOW,
            SIGNING_ALLOW);

    private ExtensionSettings() {}

    private static Setting<Optional<URI>> address(String name, String inXfsc) {
        return Setting.optional(name, Format.BASE_URL).alias(inXfsc);
    }
}
