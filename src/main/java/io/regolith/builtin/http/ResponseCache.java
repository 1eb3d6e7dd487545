package io.regolith.builtin.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Principal;
import io.regolith.builtin.http.Network.Response;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Responses kept between decisions, up to a total size. A stale one stays until it is revalidated or crowded out. */
final class ResponseCache {
    private static final int OK = 200;
    private static final int NOT_MODIFIED = 304;

    /** Values are immutable, so both modes keep the decoded result. With any other mode OPA stores nothing. */
    private static final Set<RegoString> MODES = Set.of(RegoString.of("serialized"), RegoString.of("deserialized"));

    private final Cache<Key, Entry> entries;

    /** An ignored header may be a credential, so what one repository or source fetched is never served to another. */
    private record Key(Optional<Principal> principal, RegoObject request) {}

    private record Entry(Response response, RegoObject result, Instant expiry) {}

    ResponseCache(long maxBytes) {
        this.entries = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .weigher((Key key, Entry entry) -> Math.clamp(
                        key.request().weight()
                                + entry.result().weight()
                                + entry.response().body().length,
                        0,
                        Integer.MAX_VALUE))
                .executor(Runnable::run)
                .build();
    }

    /** The result of a request that asks for caching, from the server only if there is no fresh one. */
    RegoObject resultOf(Options options, Attempts server, Evaluation evaluation) throws NetworkException {
        return new Lookup(options, server, evaluation).result();
    }

    /** One request's way through the cache. */
    private final class Lookup {
        private final Options options;
        private final Attempts server;
        private final Evaluation evaluation;
        private final Key key;
        private final Duration forced;

        Lookup(Options options, Attempts server, Evaluation evaluation) {
            this.options = options;
            this.server = server;
            this.evaluation = evaluation;
            this.key = new Key(evaluation.principal(), CacheKeys.of(options.object()));
            this.forced = options.forcedFreshness();
        }

        RegoObject result() throws NetworkException {
            Entry known = entries.getIfPresent(key);
            if (known == null) {
                return admit(server.send(Map.of()));
            }
            if (now().isBefore(known.expiry())) {
                return known.result();
            }
            entries.invalidate(key);
            Map<String, String> conditions = conditions(known.response());
            Response answer = server.send(conditions);
            if (conditions.isEmpty() || answer.status() == OK) {
                return admit(answer);
            }
            return answer.status() == NOT_MODIFIED ? renew(known.response(), answer) : admit(server.send(Map.of()));
        }

        private RegoObject admit(Response response) {
            RegoObject result = Results.of(response, options, evaluation.budget());
            if (Freshness.isCacheable(response.status())
                    && (forced.isPositive() || Freshness.mayStore(response))
                    && options.find("caching_mode").map(MODES::contains).orElse(true)) {
                try {
                    entries.put(key, new Entry(response, result, expiry(response)));
                } catch (BuiltinException _) {
                    // Its age cannot be told, so it serves this decision alone.
                }
            }
            return result;
        }

        private RegoObject renew(Response stale, Response notModified) {
            Map<String, List<String>> headers = new TreeMap<>(stale.headers());
            headers.putAll(notModified.headers());
            var renewed = new Response(stale.status(), stale.reason(), headers, stale.body());
            RegoObject result = Results.of(renewed, options, evaluation.budget());
            entries.put(key, new Entry(renewed, result, expiry(notModified)));
            return result;
        }

        private Instant expiry(Response response) {
            return forced.isPositive() ? now().plus(forced) : Freshness.expiry(response);
        }

        private Instant now() {
            return Instant.EPOCH.plusNanos(evaluation.nowNanos());
        }
    }

    private static Map<String, String> conditions(Response stale) {
        Map<String, String> conditions = new HashMap<>(
                Map.of("If-None-Match", stale.header("etag"), "If-Modified-Since", stale.header("last-modified")));
        conditions.values().removeIf(String::isEmpty);
        return conditions;
    }
}
