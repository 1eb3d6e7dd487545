package io.regolith.builtin;

/** Ends the whole evaluation, strict or not: a limit, a refusal, a conflict, or a failed extension function. */
public final class EvaluationException extends RuntimeException {
    private final ErrorCode code;

    public EvaluationException(ErrorCode code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public ErrorCode code() {
        return code;
    }
}
