package io.regolith.cli.git;

import picocli.CommandLine.Command;

/** {@code regolith git}. */
@Command(name = "git", description = "Sets up the Git gate.", subcommands = InstallHookCommand.class)
public final class GitCommand {}
