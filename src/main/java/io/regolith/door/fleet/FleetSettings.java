package io.regolith.door.fleet;

import io.regolith.builtin.jwt.Algorithm;
import io.regolith.opabundle.BundleKey;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Setting;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How the bundles for agents are signed. */
public final class FleetSettings {
    private static final Setting<Optional<Path>> KEY = Setting.optional("REGOLITH_AGENT_SIGNING_KEY", Format.PATH);
    private static final Setting<Algorithm> ALGORITHM =
            Setting.of("REGOLITH_AGENT_SIGNING_ALGORITHM", Format.oneOf(Algorithm.class), "RS256");
    private static final Setting<String> KEY_ID = Setting.of("REGOLITH_AGENT_SIGNING_KEY_ID", Format.TEXT, "regolith");

    public static final List<Setting<?>> ALL = List.of(KEY, ALGORITHM, KEY_ID);

    private FleetSettings() {}

    /**
     * Reads the key's file. Empty if bundles go unsigned.
     *
     * @throws SettingException if the key cannot sign with the algorithm
     */
    public static Optional<BundleKey> signingKey(Settings settings) {
        return settings.get(KEY).map(file -> {
            Algorithm algorithm = settings.get(ALGORITHM);
            try {
                BundleKey key = BundleKey.parse(
                        settings.get(KEY_ID), algorithm, Secret.inFile(file).reveal(), "");
                if (!key.canSign()) {
                    throw Format.mustBe("a private key for %s, or else set %s".formatted(algorithm, ALGORITHM));
                }
                return key;
            } catch (IllegalArgumentException unfit) {
                throw new SettingException("the file in " + KEY + " " + unfit.getMessage());
            }
        });
    }
}
