package io.regolith.door.authzen;

import io.regolith.catalog.PolicyId;
import io.regolith.http.PolicyParams;
import io.regolith.http.Problem;
import io.regolith.settings.Setting;
import java.util.List;
import java.util.Optional;

/** The settings of the AuthZEN door. */
public final class AuthzenSettings {
    /** The policy that answers at the root, for clients whose base URL cannot have a path. */
    static final Setting<Optional<PolicyId>> POLICY = Setting.optional("REGOLITH_AUTHZEN_POLICY", PolicyId.FORMAT);

    public static final List<Setting<?>> ALL = List.of(POLICY);

    private AuthzenSettings() {}

    static Problem noRootPolicy() {
        return new Problem(
                404,
                "unknown_policy",
                "no policy answers at the root; set %s, or use /policy/%s as the base URL"
                        .formatted(POLICY, PolicyParams.TEMPLATE));
    }
}
