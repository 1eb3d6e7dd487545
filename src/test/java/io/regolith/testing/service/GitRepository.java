package io.regolith.testing.service;

import static io.regolith.testing.service.Scratch.unchecked;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A bare repository and a work tree that pushes to it, both made by the real {@code git}. */
public final class GitRepository {
    public static final String AUTHOR = "Policy Author <author@example.com>";

    private static final Map<String, String> ENVIRONMENT = Map.of(
            "GIT_CONFIG_GLOBAL", "/dev/null",
            "GIT_CONFIG_SYSTEM", "/dev/null",
            "GIT_AUTHOR_NAME", "Policy Author",
            "GIT_AUTHOR_EMAIL", "author@example.com",
            "GIT_COMMITTER_NAME", "Policy Author",
            "GIT_COMMITTER_EMAIL", "author@example.com");

    private final PolicyFolder work;
    private final Path bare;

    /** Begins with one empty commit on {@code main}. */
    public GitRepository(String name) {
        work = PolicyFolder.named(name);
        bare = work.root().resolveSibling(name + ".git");
        git("init", "--initial-branch=main");
        git("init", "--initial-branch=main", "--bare", bare.toString());
        push(_ -> {});
    }

    public String url() {
        return "file://" + bare;
    }

    /** The folder of the bare repository. */
    public Path path() {
        return bare;
    }

    /** Commits what the edit does to the work tree, pushes that by force, and returns the commit's id. */
    public String push(Consumer<PolicyFolder> edit) {
        return push("Change the policies", AUTHOR, edit);
    }

    public String push(String message, String author, Consumer<PolicyFolder> edit) {
        edit.accept(work);
        git("add", "--all");
        git("commit", "--allow-empty", "--message=" + message, "--author=" + author);
        git("push", "--force", bare.toString(), "HEAD");
        return git("rev-parse", "HEAD");
    }

    /** Runs {@code git} in the work tree, and returns what it printed. */
    public String git(String... arguments) {
        var command = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(work.root().toFile())
                .redirectErrorStream(true);
        command.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        command.environment().putAll(ENVIRONMENT);
        return unchecked(() -> {
            Process git = command.start();
            String output = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
            assertThat(git.waitFor()).as(output).isZero();
            return output;
        });
    }
}
