package io.regolith.door.github.client;

import java.time.Duration;

/** A call to GitHub that did not succeed. The message holds no credential. */
public final class GitHubException extends RuntimeException {
    /** Whether another try can help. */
    public enum Kind {
        LASTING,
        PASSING,
        RATE_LIMIT
    }

    private final Kind kind;
    private final int status;
    private final Duration pause;

    GitHubException(Kind kind, int status, Duration pause, String message) {
        super(message, null, false, false);
        this.kind = kind;
        this.status = status;
        this.pause = pause;
    }

    /** GitHub answered with something that the gate cannot use. */
    public static GitHubException unusable(String message) {
        return new GitHubException(Kind.LASTING, 0, Duration.ZERO, message);
    }

    public Kind kind() {
        return kind;
    }

    /** Of GitHub's answer, or 0 if there was none. */
    public int status() {
        return status;
    }

    /** How long to wait at least before the next try. */
    public Duration pause() {
        return pause;
    }

    GitHubException withPause(Duration other) {
        return new GitHubException(kind, status, other, String.valueOf(getMessage()));
    }
}
