package io.regolith.door.opa;

import io.regolith.catalog.PolicyId;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of the writable OPA. */
public final class OpaSettings {
    /** As OPA's {@code --authorization}. */
    enum Scheme {
        OFF,
        BASIC
    }

    static final Setting<List<String>> DEFAULT_DECISION =
            Setting.of("REGOLITH_OPA_DEFAULT_DECISION", OpaSettings::path, "/system/main");

    static final Setting<Scheme> AUTHORIZATION =
            Setting.of("REGOLITH_OPA_AUTHORIZATION", Format.oneOf(Scheme.class), "off");

    /** Where {@code system.authz} is, if not among the written modules. */
    static final Setting<Optional<PolicyId>> AUTHORIZATION_POLICY =
            Setting.optional("REGOLITH_OPA_AUTHORIZATION_POLICY", PolicyId.FORMAT);

    /** By {@link RegoValue#weight}. */
    static final Setting<ByteSize> MAX_DATA_SIZE =
            Setting.of("REGOLITH_OPA_MAX_DATA_SIZE", ByteSize::parseUpToOneGib, "512MiB");

    public static final List<Setting<?>> ALL =
            List.of(DEFAULT_DECISION, AUTHORIZATION, AUTHORIZATION_POLICY, MAX_DATA_SIZE);

    private OpaSettings() {}

    /** Naming a policy and leaving the check off would leave the store open by an oversight. */
    static boolean authorizes(Settings settings) {
        return settings.get(AUTHORIZATION) == Scheme.BASIC
                || settings.get(AUTHORIZATION_POLICY).isPresent();
    }

    private static List<String> path(String text) {
        List<String> path =
                Stream.of(text.split("/", -1)).filter(part -> !part.isEmpty()).toList();
        if (path.isEmpty()) {
            throw Format.mustBe("a path below data, such as /system/main");
        }
        return path;
    }
}
