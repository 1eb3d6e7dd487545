package io.regolith.source;

import io.regolith.settings.Format;
import io.regolith.settings.Secret;
import io.regolith.settings.Setting;
import io.regolith.settings.Settings;
import io.regolith.source.SourceSpec.DefinedBy;
import io.regolith.source.SourceSpec.OnDelete;
import java.util.List;
import java.util.Optional;

/** The five variables by which XFSC names a Git repository. Its service and its sync program spell them differently. */
public enum XfscRepository {
    SERVICE("POLICY_REPOSITORY_CLONE_URL", "POLICY_REPOSITORY"),
    SYNC_PROGRAM("POLICY_REPO", "POLICY_REPO");

    private final String urlVariable;
    private final String prefix;

    XfscRepository(String urlVariable, String prefix) {
        this.urlVariable = urlVariable;
        this.prefix = prefix;
    }

    /** For the URL, the user, the password, the branch and the folder. */
    public List<String> variables() {
        return List.of(urlVariable, prefix + "_USER", prefix + "_PASS", prefix + "_BRANCH", prefix + "_FOLDER");
    }

    /** Empty if there is no URL. */
    public Optional<SourceSpec> read(Settings settings) {
        return settings.get(Setting.optional(urlVariable, url -> spec(Address.Git.parse(url), settings)));
    }

    private SourceSpec spec(Address.Git plain, Settings settings) {
        Address.Git git = part(settings, "_BRANCH", plain::onBranch).orElse(plain);
        String user = part(settings, "_USER", Format.TEXT).orElse(Credentials.Token.DEFAULT_USER);
        Credentials credentials = part(settings, "_PASS", Secret::of)
                .filter(_ -> git.protocol() == Address.Git.Protocol.HTTP)
                .<Credentials>map(password -> new Credentials.Token(user, password))
                .orElse(git.credentials());
        return new SourceSpec(
                SourceSpec.repositoryOf(git),
                git.with(credentials),
                part(settings, "_FOLDER", SourceSpec::parseScope).orElse(""),
                Optional.empty(),
                OnDelete.KEEP,
                Optional.empty(),
                DefinedBy.ENVIRONMENT);
    }

    private <T> Optional<T> part(Settings settings, String suffix, Format<T> format) {
        return settings.get(Setting.optional(prefix + suffix, format));
    }
}
