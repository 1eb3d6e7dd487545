package io.regolith.http;

import io.regolith.access.Caller;
import io.regolith.access.CredentialException;
import io.regolith.access.Role;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.RoutingContext;

/** Carries the caller from the guard to the routes that narrow a listing, or that need a role for part of their work. */
public final class Callers {
    private static final String KEY = "regolith.caller";

    private Callers() {}

    public static void admit(RoutingContext exchange, Caller caller) {
        exchange.put(KEY, caller);
    }

    public static Caller of(RoutingContext exchange) {
        return exchange.get(KEY, Caller.NOBODY);
    }

    /** For the decision log and the audit trail: the caller's name, or its address if it showed no credential. */
    public static String nameOf(RoutingContext exchange) {
        String name = of(exchange).name();
        return name == null ? addressOf(exchange) : name;
    }

    /** The socket's own address. Forwarding headers are anyone's to write. */
    public static String addressOf(RoutingContext exchange) {
        SocketAddress peer = exchange.request().remoteAddress();
        return peer == null || peer.hostAddress() == null ? "unknown" : peer.hostAddress();
    }

    /** Throws a {@link Problem} with status 403 unless the caller has the role in this repository. */
    public static void require(RoutingContext exchange, Role role, String repository) {
        if (!of(exchange).may(role, repository)) {
            throw lacking(role, "for this repository");
        }
    }

    /** As {@link #require}, for what reaches past any one repository. */
    public static void requireEverywhere(RoutingContext exchange, Role role) {
        if (!of(exchange).mayEverywhere(role)) {
            throw lacking(role, "without a limit to repositories");
        }
    }

    /** As {@link #require}, for at least one repository. */
    public static void requireSomewhere(RoutingContext exchange, Role role) {
        if (of(exchange).scope(role).isEmpty()) {
            throw lacking(role, "for some repository");
        }
    }

    /** The answer to a credential that names no caller. */
    public static Problem problem(CredentialException refusal) {
        String detail = String.valueOf(refusal.getMessage());
        return refusal.isPassing()
                ? new Problem(503, "authentication_unavailable", detail)
                : new Problem(401, Problem.UNAUTHENTICATED, detail);
    }

    private static Problem lacking(Role role, String where) {
        return new Problem(403, Problem.FORBIDDEN, "this needs the role " + role + " " + where);
    }
}
