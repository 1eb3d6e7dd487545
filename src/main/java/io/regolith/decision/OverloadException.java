package io.regolith.decision;

import io.regolith.decision.Refusal.Reason;

/** There is no room for this work now. A later try, or another replica, may succeed. */
public final class OverloadException extends RuntimeException {
    private final Reason reason;

    private OverloadException(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public static OverloadException ofMemory() {
        return ofReplica("other requests hold the memory that this one needs; try again later, or raise "
                + DecisionSettings.REQUEST_MEMORY);
    }

    static OverloadException ofReplica(String message) {
        return new OverloadException(Reason.OVERLOADED, message);
    }

    static OverloadException ofLane(String message) {
        return new OverloadException(Reason.BUSY, message);
    }

    /** Whether only work of the same kind, such as one policy's decisions, is being refused. */
    public boolean isConfined() {
        return reason == Reason.BUSY;
    }

    Refusal asRefusal() {
        return new Refusal(reason, String.valueOf(getMessage()));
    }
}
