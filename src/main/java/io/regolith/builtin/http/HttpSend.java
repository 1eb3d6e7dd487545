package io.regolith.builtin.http;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Fact;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.Map;
import java.util.Optional;

/**
 * {@code http.send}. {@code raise_error: false} turns only OPA's own failures into a result: a refusal, a limit or the
 * deadline still ends the decision.
 */
final class HttpSend implements Builtin.Body {
    static final String NAME = "http.send";

    private final Network network;
    private final HttpConfig config;
    private final ResponseCache cache;

    HttpSend(Network network, HttpConfig config) {
        this.network = network;
        this.config = config;
        this.cache = new ResponseCache(config.cacheBytes());
    }

    @Override
    public RegoValue apply(Call call) {
        var options = new Options(call.object(1));
        boolean raiseError = options.flag("raise_error", true);
        try {
            options.requireKnownNames();
            return result(call, options);
        } catch (BuiltinException failure) {
            if (raiseError) {
                throw failure;
            }
            return Results.failure(failure);
        } catch (NetworkException failure) {
            if (raiseError) {
                throw BuiltinException.failed(String.valueOf(failure.getMessage()));
            }
            return Results.failure(failure, options);
        }
    }

    private RegoValue result(Call call, Options options) throws NetworkException {
        Optional<RegoValue> earlier = earlierResult(call, options);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        var server = new Attempts(network, config, options, call.budget());
        boolean cached = options.flag("cache", false);
        boolean forced = options.flag("force_cache", false);
        // Checked now, so that a request is not sent for a result that could never be made.
        options.flag("force_json_decode", false);
        options.flag("force_yaml_decode", false);
        return cached || forced
                ? cache.resultOf(options, server, call.evaluation())
                : Results.of(server.send(Map.of()), options, call.budget());
    }

    /** The evaluation repeats its answer to an equal request. This finds one that differs in ignored headers alone. */
    private static Optional<RegoValue> earlierResult(Call call, Options options) {
        if (options.find(CacheKeys.IGNORED_HEADERS).isEmpty()) {
            return Optional.empty();
        }
        RegoObject key = CacheKeys.of(options.object());
        for (Fact fact : call.evaluation().facts()) {
            call.budget().step();
            if (fact.function().equals(NAME)
                    && fact.result() instanceof RegoObject result
                    && Results.isCacheable(result)
                    && CacheKeys.of((RegoObject) fact.operands().valueAt(0)).equals(key)) {
                return Optional.of(result);
            }
        }
        return Optional.empty();
    }
}
