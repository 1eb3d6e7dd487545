package io.regolith.extension;

import io.regolith.extension.SiblingException.Reason;
import io.regolith.settings.Settings;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Leaves results with the cache service, from which others fetch them by evaluation id. Nothing is read back. */
@Singleton
public final class ResultCache {
    private final Sibling cache;
    private final Duration timeout;
    private final long defaultTtlSeconds;
    private final Outage overload = new Outage("result cache");

    ResultCache(Siblings siblings, Settings settings) {
        this.cache = siblings.cache();
        this.timeout = settings.get(ExtensionSettings.RESULT_CACHE_TIMEOUT);
        this.defaultTtlSeconds = settings.get(ExtensionSettings.RESULT_CACHE_TTL)
                .map(ttl -> Math.ceilDiv(ttl.toMillis(), 1000))
                .orElse(0L);
    }

    public boolean isConfigured() {
        return cache.isConfigured();
    }

    /**
     * Blocks. A cache that is down costs the caller a short wait and not the result.
     *
     * @param ttlSeconds zero for the default
     * @return why the result was refused, if it was
     */
    public Optional<String> store(String evaluationId, long ttlSeconds, RegoValue result) {
        Map<String, String> headers = new HashMap<>(CacheFunctions.entry(evaluationId, "", ""));
        long ttl = ttlSeconds == 0 ? defaultTtlSeconds : ttlSeconds;
        if (ttl != 0) {
            headers.put("x-cache-ttl", Long.toString(ttl));
        }
        try {
            var request = SiblingRequest.post(CacheFunctions.ROUTE, result).withHeaders(headers);
            return refusal(cache.send(request, timeout).status());
        } catch (SiblingException failure) {
            return failure.reason() == Reason.UNAVAILABLE
                    ? Optional.empty()
                    : Optional.of(String.valueOf(failure.getMessage()));
        }
    }

    private Optional<String> refusal(int status) {
        String answer = "the cache service answered with status " + status;
        if (status == 503) {
            overload.begin(answer);
            return Optional.empty();
        }
        overload.end();
        return Extensions.OK_OR_CREATED.test(status) ? Optional.empty() : Optional.of(answer);
    }
}
