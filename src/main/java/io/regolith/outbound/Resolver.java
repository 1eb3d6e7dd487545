package io.regolith.outbound;

import io.regolith.builtin.net.IpAddress;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hc.client5.http.DnsResolver;

/**
 * Looks names up on a few platform threads. The system's resolver cannot be interrupted, so a virtual thread that
 * called it could neither keep a deadline nor give up its carrier.
 */
final class Resolver implements AutoCloseable {
    private static final int THREADS = 32;

    private final Lookup lookup;
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Thread.ofPlatform().daemon().name("regolith-lookup-", 1).factory());

    /** The system's resolver. */
    interface Lookup {
        InetAddress[] addressesOf(String host) throws UnknownHostException;
    }

    /** The guard's refusal, in the only form that can pass through the connection pool. */
    static final class RefusedHostException extends UnknownHostException {}

    Resolver(Lookup lookup) {
        this.lookup = lookup;
        threads.allowCoreThreadTimeOut(true);
    }

    InetAddress[] resolve(String host, Duration timeout) throws UnknownHostException, TimeoutException {
        if (IpAddress.parse(host) != null) {
            return new InetAddress[] {InetAddress.ofLiteral(host)};
        }
        Future<InetAddress[]> answer = threads.submit(() -> lookup.addressesOf(host));
        try {
            return answer.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException failed) {
            throw unknown(host, failed);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new TimeoutException("interrupted");
        } finally {
            if (answer.cancel(false)) {
                threads.purge();
            }
        }
    }

    /** For a pool that may connect anywhere. */
    DnsResolver unguarded() {
        return (PoolResolver) this::resolveUntilInterrupted;
    }

    /** For a pool that connects to exactly the addresses returned, so that a name cannot change after the check. */
    DnsResolver guardedBy(EgressGuard guard) {
        return (PoolResolver) host -> {
            InetAddress[] allowed = Arrays.stream(resolveUntilInterrupted(host))
                    .filter(address -> guard.allows(host, IpAddress.of(address)))
                    .toArray(InetAddress[]::new);
            if (allowed.length == 0) {
                throw new RefusedHostException();
            }
            return allowed;
        };
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private InetAddress[] resolveUntilInterrupted(String host) throws UnknownHostException {
        try {
            return resolve(host, Duration.ofNanos(Long.MAX_VALUE));
        } catch (TimeoutException abandoned) {
            throw unknown(host, abandoned);
        }
    }

    private static UnknownHostException unknown(String host, Exception cause) {
        var unknown = new UnknownHostException(host);
        unknown.initCause(cause);
        return unknown;
    }

    /** Canonical names serve only Kerberos, which is off. */
    private interface PoolResolver extends DnsResolver {
        @Override
        default String resolveCanonicalHostname(String host) {
            return host;
        }
    }
}
