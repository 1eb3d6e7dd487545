package io.regolith.cli.git;

import static java.util.stream.Collectors.joining;

import io.regolith.settings.Format;
import io.regolith.settings.SettingException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Stream;

/** The programs that can run the hook. Each names the pusher and the repository by variables of its own. */
enum GitHost {
    PLAIN,
    GITEA,
    FORGEJO,
    GITLAB,
    GITHUB_ENTERPRISE,
    GITOLITE;

    static GitHost parse(String word) {
        return Stream.of(values())
                .filter(host -> host.toString().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> Format.mustBe(
                        "one of " + Stream.of(values()).map(GitHost::toString).collect(joining(", "))));
    }

    /** Where the host looks for a hook of this repository. */
    Path hookIn(GitFolder repository) {
        return switch (this) {
            case PLAIN, GITOLITE -> repository.ownHooks().resolve("pre-receive");
            case GITEA, FORGEJO -> repository.ownHooks().resolve("pre-receive.d/regolith");
            case GITLAB -> repository.path().resolve("custom_hooks/pre-receive.d/regolith");
            case GITHUB_ENTERPRISE ->
                throw new SettingException(
                        "GitHub Enterprise Server takes hooks from a repository of scripts; use --output");
        };
    }

    /** For each of the hook's two requests. GitHub Enterprise Server gives all hooks five seconds together. */
    Duration timeout() {
        return Duration.ofSeconds(this == GITHUB_ENTERPRISE ? 2 : 30);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
