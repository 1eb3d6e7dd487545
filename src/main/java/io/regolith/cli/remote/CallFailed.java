package io.regolith.cli.remote;

import io.regolith.cli.terminal.Exit;

/** A call that did not succeed. The message is for the user. */
public final class CallFailed extends Exception {
    private final int status;
    private final int exitCode;

    /** For a call that got no usable answer. */
    public CallFailed(String message) {
        super(message);
        this.status = 0;
        this.exitCode = Exit.UNAVAILABLE;
    }

    /** For a refusal, with the code of its problem if it has one. */
    CallFailed(String message, int status, String code) {
        super(message);
        this.status = status;
        int refused = code.equals("invalid_parameter") ? Exit.USAGE : Exit.NO;
        this.exitCode = status >= 500 || status == 429 ? Exit.UNAVAILABLE : refused;
    }

    public int exitCode() {
        return exitCode;
    }

    boolean isForbidden() {
        return status == 403;
    }
}
