package io.regolith.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.settings.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A repository's Git folder, and the one in which Git looks for its hooks. */
record GitFolder(Path path, Path hooks) {
    /** Asks {@code git}, since any of its configuration files can move the hooks. */
    static GitFolder at(Path folder) throws IOException, InterruptedException {
        Path given = folder.toRealPath();
        Path path = Files.exists(given.resolve(".git")) ? given.resolve(".git") : given;
        var command = new ProcessBuilder(
                "git", "--git-dir", path.toString(), "rev-parse", "--git-common-dir", "--git-path", "hooks");
        Process git = command.redirectErrorStream(true).start();
        List<String> lines =
                new String(git.getInputStream().readAllBytes(), UTF_8).lines().toList();
        if (git.waitFor() != 0 || lines.size() != 2) {
            throw new SettingException(folder + " is not a Git repository: " + String.join(" ", lines));
        }
        Path common = Path.of(lines.getFirst());
        return new GitFolder(common, common.resolve(lines.getLast()).normalize());
    }

    /** The hooks, unless other repositories may share them: a hook there would gate those too. */
    Path ownHooks() {
        if (!hooks.startsWith(path)) {
            throw new SettingException(
                    "core.hooksPath puts this repository's hooks in %s, which others may share; to install there, use --output"
                            .formatted(hooks));
        }
        return hooks;
    }
}
