package io.regolith.door.opa;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.http.Failures;
import io.regolith.http.GzipBodies;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import io.vertx.core.Context;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Takes a request whose body has arrived past {@code system.authz} to its endpoint, on a thread that suits it. */
@Singleton
final class Dispatcher {
    /** Requests that wait for the database or for {@code opa}. */
    private static final int MAX_WAITING = 1024;

    private final Documents documents;
    private final GzipBodies gzip;
    private final Checks checks;
    private final Evaluations evaluations;
    private final BatchEvaluations batches;
    private final DataWrites writes;
    private final Modules modules;
    private final Queries queries;
    private final Reports reports;
    private final Failures failures;
    private final List<String> defaultDecision;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);

    Dispatcher(
            Documents documents,
            GzipBodies gzip,
            Checks checks,
            Evaluations evaluations,
            BatchEvaluations batches,
            DataWrites writes,
            Modules modules,
            Queries queries,
            Reports reports,
            Failures failures,
            Settings settings) {
        this.documents = documents;
        this.gzip = gzip;
        this.checks = checks;
        this.evaluations = evaluations;
        this.batches = batches;
        this.writes = writes;
        this.modules = modules;
        this.queries = queries;
        this.reports = reports;
        this.failures = failures;
        this.defaultDecision = settings.get(OpaSettings.DEFAULT_DECISION);
    }

    /** The path is what follows the door's prefix or the policy's name. */
    void dispatch(Endpoint endpoint, String path, Call call, byte[] body) {
        if (isQuick(endpoint, call)) {
            serve(endpoint, path, call, body);
            return;
        }
        Runnable work = () -> {
            if (call.is(HttpMethod.POST)) {
                gzip.unpacked(call.exchange(), body, plain -> {
                    serve(endpoint, path, call, plain);
                    return true;
                });
            } else {
                serve(endpoint, path, call, body);
            }
        };
        runAside(call, work);
    }

    private boolean isQuick(Endpoint endpoint, Call call) {
        boolean blocks =
                switch (endpoint) {
                    case DATA -> call.writes() || Traces.mode(call) != null;
                    case HEALTH -> !call.tail().isEmpty();
                    case BARE_DATA, DEFAULT_DECISION, CONFIG, STATUS -> false;
                    case BATCH, POLICIES, QUERY, COMPILE -> true;
                };
        return !blocks
                && !isAuthorized(call)
                && !call.request().headers().contains(HttpHeaderNames.CONTENT_ENCODING)
                && !Documents.isYaml(call);
    }

    /** Also below {@code /policy}, which would otherwise be a way around the check. */
    private boolean isAuthorized(Call call) {
        return checks.authorizes() && call.policy().equals(Store.POLICY);
    }

    private void runAside(Call call, Runnable work) {
        if (!waiting.tryAcquire()) {
            throw Problem.busy("too many requests to OPA's API are waiting; try again later");
        }
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (RuntimeException | VirtualMachineError failure) {
                failures.answer(call.exchange(), failure);
            } finally {
                waiting.release();
            }
        };
        if (Context.isOnEventLoopThread()) {
            Thread.startVirtualThread(guarded);
        } else {
            guarded.run();
        }
    }

    private void serve(Endpoint endpoint, String path, Call call, byte[] body) {
        RegoValue posted = call.is(HttpMethod.POST) ? documents.posted(call, body) : null;
        if (endpoint == Endpoint.DATA) {
            posted = Documents.withInputRespelled(posted);
        }
        if (isAuthorized(call)) {
            checks.authorize(call, segments(endpoint, path), posted);
        }
        switch (endpoint) {
            case DATA -> {
                if (call.writes()) {
                    send(call, writes.write(call, body));
                } else {
                    evaluations.enveloped(call, posted);
                }
            }
            case BATCH -> batches.answer(call, posted);
            case BARE_DATA -> evaluations.bare(call, call.path(), posted);
            case DEFAULT_DECISION -> evaluations.bare(call, defaultDecision, posted);
            case POLICIES -> send(call, modules.answer(call, body));
            case QUERY -> send(call, queries.query(call, posted));
            case COMPILE -> send(call, queries.compile(call, posted));
            case HEALTH -> send(call, reports.health(call));
            case CONFIG -> send(call, reports.config(call));
            case STATUS -> send(call, reports.status(call));
        }
    }

    /** In a module's id, {@code %2F} and a slash are the same, so the policy must see them alike. */
    private static List<String> segments(Endpoint endpoint, String path) {
        return endpoint == Endpoint.POLICIES || path.isEmpty()
                ? List.of(Paths.decode(path).split("/", -1))
                : Paths.segments(path);
    }

    private static void send(Call call, Reply reply) {
        reply.send(call.exchange().response());
    }
}
