package io.regolith.cli.git;

import picocli.CommandLine.Command;

/** {@code regolith git}. */
@Command(
        name = "git",
        description = "Sets up the Git gate.",
        footer = {"  regolith git install-hook /srv/git/api.git --server https://regolith.example.com --host gitea"},
        subcommands = InstallHookCommand.class)
public final class GitCommand {}
