package io.regolith.cli.github;

import picocli.CommandLine.Command;

/** {@code regolith github}. */
@Command(
        name = "github",
        description = "Runs the GitHub gate without a server.",
        footer = {"  regolith github check pullrequest --head-ref fix --base-ref main --approvers kim,lee"},
        subcommands = GitHubCommand.Checks.class)
public final class GitHubCommand {
    /** {@code regolith github check}. */
    @Command(
            name = "check",
            description = "Judges a pull request or a deployment by facts that you state.",
            footer = {
                "  regolith github check pullrequest --head-ref fix --base-ref main --approvers kim,lee",
                "  regolith github check deploy --environment live --ref refs/heads/main --tests-passed"
            },
            subcommands = {PullRequestCommand.class, DeployCommand.class})
    static final class Checks {}
}
