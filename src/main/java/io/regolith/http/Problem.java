package io.regolith.http;

import io.regolith.decision.Refusal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Why a request fails. Throw it from any route, and the {@link Dialect} of the request's path writes the answer. */
public final class Problem extends RuntimeException {
    /** No route has this path. */
    public static final String UNKNOWN_ROUTE = "unknown_route";

    /** The caller showed no good credential. */
    public static final String UNAUTHENTICATED = "unauthenticated";

    /** The caller lacks a role, or its address is not listed. */
    public static final String FORBIDDEN = "forbidden";

    public static final String FOREIGN_HOST = "foreign_host";
    public static final String CROSS_SITE = "cross_site_request";

    private final int status;
    private final String code;
    private final String detail;
    private final transient Map<String, Object> members = new LinkedHashMap<>();
    private @Nullable String logged;

    /**
     * The code and the detail are for the caller.
     *
     * @param code a stable name in snake case
     */
    public Problem(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
        this.detail = detail;
    }

    /** The usual answer to a decision that was not made. */
    public static Problem of(Refusal refusal) {
        return switch (refusal.reason()) {
            case UNKNOWN_POLICY -> new Problem(404, "unknown_policy", refusal.message());
            case LOCKED -> new Problem(403, "policy_locked", refusal.message());
            case UNAVAILABLE -> unavailable(refusal.message());
            case BUSY -> busy(refusal.message());
            case OVERLOADED -> overloaded(refusal.message());
        };
    }

    /** For a route that has no {@link Refusal} to say so. */
    public static Problem unknownPolicy() {
        return new Problem(404, "unknown_policy", "there is no such policy");
    }

    public static Problem wrongMethod() {
        return new Problem(405, "method_not_allowed", "method not allowed");
    }

    /** A request that can be decoded, but breaks a rule of its route. */
    public static Problem invalid(String detail) {
        return new Problem(400, "invalid_request", detail);
    }

    /** The policy may well exist, but this replica cannot serve it now. */
    public static Problem unavailable(String detail) {
        return new Problem(503, "policy_unavailable", detail);
    }

    /** One kind of work, such as one policy's decisions, has filled its queue. */
    public static Problem busy(String detail) {
        return new Problem(429, "too_many_requests", detail);
    }

    /** The whole replica has no room. */
    public static Problem overloaded(String detail) {
        return new Problem(503, "overloaded", detail);
    }

    /** Adds something for Jackson to write beside the detail, in the dialects that have room for it. */
    public Problem with(String member, Object value) {
        members.put(member, value);
        return this;
    }

    /** Adds a cause that goes to the log and not to the caller. */
    public Problem logging(String cause) {
        logged = cause;
        return this;
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public String detail() {
        return detail;
    }

    public Map<String, Object> members() {
        return members;
    }

    @Nullable
    String logged() {
        return logged;
    }
}
