package io.regolith.door.github;

import io.regolith.door.github.client.AppKey;
import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Setting;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The settings of the GitHub gate. The aliases are gitpoli's names. */
public final class GitHubSettings {
    public static final Setting<Optional<String>> APP_ID =
            Setting.optional("REGOLITH_GITHUB_APP_ID", Format.TEXT).alias("GITHUB_APP_ID");
    public static final Setting<Optional<AppKey>> PRIVATE_KEY_FILE =
            Setting.optional("REGOLITH_GITHUB_PRIVATE_KEY_FILE", AppKey::inFile).alias("GITHUB_APP_PRIVATE_KEY_PATH");
    public static final Setting<Optional<Secret>> PRIVATE_KEY =
            Setting.optional("REGOLITH_GITHUB_PRIVATE_KEY", Secret::of).alias("GITHUB_APP_PRIVATE_KEY");
    public static final Setting<Optional<Secret>> WEBHOOK_SECRET =
            Setting.optional("REGOLITH_GITHUB_WEBHOOK_SECRET", Secret::of).alias("WEBHOOK_SECRET");
    public static final Setting<URI> API_URL = Setting.of(
                    "REGOLITH_GITHUB_API_URL", Format.BASE_URL, "https://api.github.com")
            .alias("GITHUB_API_URL");

    /** The default is what the branch protection of a repository that used gitpoli already requires. */
    public static final Setting<String> CHECK_NAME =
            Setting.of("REGOLITH_GITHUB_CHECK_NAME", Format.TEXT, "gitpoli / PR Policy");

    public static final Setting<Integer> RETRIES = Setting.of("REGOLITH_GITHUB_RETRIES", Format.integer(0, 100), "5");

    static final Setting<List<TeamPolicy>> POLICIES =
            Setting.of("REGOLITH_GITHUB_POLICIES", Format.listOf(TeamPolicy::parse), "");

    public static final List<Setting<?>> ALL =
            List.of(APP_ID, PRIVATE_KEY_FILE, PRIVATE_KEY, WEBHOOK_SECRET, API_URL, CHECK_NAME, RETRIES, POLICIES);

    private GitHubSettings() {}

    /** The file wins. A key that is of no use is a {@link SettingException}. */
    public static Optional<AppKey> appKey(Settings settings) {
        return settings.get(PRIVATE_KEY_FILE).or(() -> settings.get(PRIVATE_KEY).map(GitHubSettings::inlineKey));
    }

    private static AppKey inlineKey(Secret pem) {
        try {
            return AppKey.parse(pem.reveal());
        } catch (IllegalArgumentException unfit) {
            throw new SettingException(PRIVATE_KEY + " " + unfit.getMessage());
        }
    }
}
