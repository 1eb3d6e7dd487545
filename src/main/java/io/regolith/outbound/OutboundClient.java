package io.regolith.outbound;

import io.regolith.builtin.http.Tls;
import io.regolith.builtin.net.IpAddress;
import io.regolith.outbound.OutboundException.Reason;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.core5.io.CloseMode;

/** The service's one HTTP client. Calls block, so make them from a virtual thread. Safe to share. */
public final class OutboundClient implements AutoCloseable {
    private final EgressGuard guard;
    private final Resolver resolver;

    // Two pools, so that a connection opened for the operator never serves a URL that the guard would refuse.
    private final CloseableHttpClient guardedPool;
    private final CloseableHttpClient operatorPool;

    public OutboundClient(EgressGuard guard) {
        this(guard, InetAddress::getAllByName);
    }

    OutboundClient(EgressGuard guard, Resolver.Lookup lookup) {
        this.guard = guard;
        this.resolver = new Resolver(lookup);
        this.guardedPool = Connections.pooled(resolver.guardedBy(guard));
        this.operatorPool = Connections.pooled(resolver.unguarded());
    }

    /** Returns the whole response, whatever its status. An interrupt counts as a timeout, and stays set. */
    public OutboundResponse send(OutboundRequest request) throws OutboundException {
        // A socket's timeout starts again with each byte. A thread of its own can be stopped wherever it waits.
        var exchange = new Exchange(this, request);
        var outcome = new FutureTask<>(exchange::run);
        Thread.ofVirtual().name("regolith-outbound").start(outcome);
        try {
            return outcome.get(TimeUnit.NANOSECONDS.convert(request.timeout), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            throw exchange.timedOut();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw exchange.timedOut();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof OutboundException explained) {
                throw explained;
            }
            throw new IllegalStateException("an outbound request failed unexpectedly", failed.getCause());
        } finally {
            if (outcome.cancel(true)) {
                exchange.abort();
            }
        }
    }

    /** For a protocol other than HTTP: an address of the host that the guard allows, to be dialled as it is. */
    public IpAddress allowedAddress(String host, Duration timeout) throws OutboundException {
        return lookUp(host, timeout).stream()
                .filter(address -> guard.allows(host, address))
                .findFirst()
                .orElseThrow(() -> refusal(host));
    }

    /** Every address of a name that the guard lets be looked up. */
    List<IpAddress> lookUp(String host, Duration timeout) throws OutboundException {
        requireCouldAllow(host);
        try {
            return Arrays.stream(resolver.resolve(host, timeout))
                    .map(IpAddress::of)
                    .toList();
        } catch (UnknownHostException unknown) {
            throw noSuchHost(host, unknown);
        } catch (TimeoutException late) {
            throw new OutboundException(Reason.TIMEOUT, "lookup " + host + ": timed out", late);
        }
    }

    /** The connections for one request to a host. */
    Transport transportTo(String host, UrlOrigin origin, Tls tls) throws OutboundException {
        boolean guarded = origin == UrlOrigin.USER;
        if (guarded) {
            requireCouldAllow(host);
        }
        if (tls.equals(Tls.DEFAULT)) {
            return new Transport(guarded ? guardedPool : operatorPool, true);
        }
        DnsResolver addresses = guarded ? resolver.guardedBy(guard) : resolver.unguarded();
        return new Transport(Connections.unshared(addresses, tls), false);
    }

    /** A pool, which is closed after the request unless it is shared. */
    record Transport(CloseableHttpClient pool, boolean shared) implements AutoCloseable {
        @Override
        public void close() {
            if (!shared) {
                pool.close(CloseMode.IMMEDIATE);
            }
        }
    }

    @Override
    public void close() {
        guardedPool.close(CloseMode.IMMEDIATE);
        operatorPool.close(CloseMode.IMMEDIATE);
        resolver.close();
    }

    private void requireCouldAllow(String host) throws OutboundException {
        if (!guard.couldAllow(host)) {
            throw refusal(host);
        }
    }

    /** Says nothing of the addresses found, which would map the operator's network for a caller. */
    static OutboundException refusal(String host) {
        return new OutboundException(Reason.REFUSED, EgressGuard.SETTING + " does not allow the host " + host);
    }

    static OutboundException noSuchHost(String host, UnknownHostException cause) {
        return new OutboundException(Reason.NETWORK, "lookup " + host + ": no such host", cause);
    }
}
