package io.regolith.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.arc.All;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.catalog.LogText;
import io.regolith.compile.OpaException;
import io.regolith.decision.OverloadException;
import io.regolith.decision.log.SearchTimeoutException;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** The one place where a failure becomes an HTTP answer, for Vert.x routes and Jakarta REST resources alike. */
@Singleton
public final class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class);
    private static final String REFERENCE_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final int REFERENCE_LENGTH = 16;

    private final List<Dialect> longestPrefixFirst;

    Failures(@All List<Dialect> dialects) {
        this.longestPrefixFirst = dialects.stream()
                .sorted(Comparator.comparingInt(dialect -> -dialect.prefix().length()))
                .toList();
    }

    /** Answers a Vert.x route's request with the failure. */
    public void answer(RoutingContext exchange, Throwable failure) {
        render(exchange, failure).send(exchange.response());
    }

    /** Called by Quarkus for whatever a resource throws, and for a request that no resource matches. */
    @ServerExceptionMapper
    public Response map(Throwable failure, RoutingContext exchange) {
        return render(exchange, failure).toResponse();
    }

    /** False if the path has a broken escape. */
    public static boolean hasReadablePath(RoutingContext exchange) {
        try {
            return exchange.normalizedPath() != null;
        } catch (IllegalArgumentException _) {
            return false;
        }
    }

    private Reply render(RoutingContext exchange, Throwable failure) {
        if (failure instanceof IOException && exchange.response().closed()) {
            // The caller hung up while its body was being read, which is no fault of the service.
            return Reply.empty(400);
        }
        String reference = newReference();
        Problem problem = asProblem(failure, reference);
        if (problem.logged() != null) {
            LOG.warnf("Error %s: %s", reference, LogText.of(problem.logged()));
        }
        if ((problem.status() == 429 || problem.status() == 503)
                && !exchange.response().headWritten()) {
            exchange.response().headers().set(HttpHeaderNames.RETRY_AFTER, "1");
        }
        String path = hasReadablePath(exchange)
                ? exchange.normalizedPath()
                : exchange.request().path();
        return longestPrefixFirst.stream()
                .filter(dialect -> dialect.speaksFor(path))
                .findFirst()
                .orElse(longestPrefixFirst.getLast())
                .render(problem, reference, exchange.request());
    }

    private static Problem asProblem(Throwable failure, String reference) {
        return switch (failure) {
            case Problem problem -> problem;
            case CompletionException wrapper
            when wrapper.getCause() != null -> asProblem(wrapper.getCause(), reference);
            case WebApplicationException routing ->
                ofStatus(routing.getResponse().getStatus());
            case CatalogUnavailableException outage ->
                new Problem(503, "database_unavailable", "the database is unavailable; try again later")
                        .logging(String.valueOf(outage.getMessage()));
            case SearchTimeoutException slow -> new Problem(422, "search_too_broad", String.valueOf(slow.getMessage()));
            case OverloadException full when full.isConfined() -> Problem.busy(String.valueOf(full.getMessage()));
            case OverloadException full -> Problem.overloaded(String.valueOf(full.getMessage()));
            case RejectedExecutionException _ -> Problem.overloaded("too many requests are waiting; try again later");
            case OpaException broken -> new Problem(503, "compiler_unavailable", String.valueOf(broken.getMessage()));
            default -> {
                LOG.errorf(failure, "Error %s: a request failed unexpectedly", reference);
                yield new Problem(500, "internal_error", "an internal error occurred; the log has it as " + reference);
            }
        };
    }

    private static Problem ofStatus(int status) {
        if (status == 404) {
            return new Problem(status, Problem.UNKNOWN_ROUTE, "no route has this path");
        }
        String phrase = HttpResponseStatus.valueOf(status).reasonPhrase().toLowerCase(Locale.ROOT);
        return new Problem(status, phrase.replace(' ', '_'), phrase);
    }

    private static String newReference() {
        var reference = new StringBuilder(REFERENCE_LENGTH);
        ThreadLocalRandom.current()
                .ints(REFERENCE_LENGTH, 0, REFERENCE_ALPHABET.length())
                .forEach(index -> reference.append(REFERENCE_ALPHABET.charAt(index)));
        return reference.toString();
    }
}
