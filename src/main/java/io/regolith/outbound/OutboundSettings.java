package io.regolith.outbound;

import io.regolith.settings.Setting;
import java.util.List;

/** The settings of the outbound client. */
public final class OutboundSettings {
    public static final Setting<EgressGuard> EGRESS_ALLOW =
            Setting.of(EgressGuard.SETTING, EgressGuard::parse, "public");

    public static final List<Setting<?>> ALL = List.of(EGRESS_ALLOW);

    private OutboundSettings() {}
}
