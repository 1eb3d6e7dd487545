package io.regolith.cli.terminal;

/** Ends a command with one line for the user, and an {@link Exit} code. */
public final class CommandFailure extends RuntimeException {
    private final int exitCode;

    public CommandFailure(int exitCode, String message) {
        super(message, null, false, false);
        this.exitCode = exitCode;
    }

    public static CommandFailure usage(String message) {
        return new CommandFailure(Exit.USAGE, message);
    }

    public int exitCode() {
        return exitCode;
    }
}
