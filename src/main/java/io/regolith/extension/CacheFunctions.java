package io.regolith.extension;

import static io.regolith.builtin.Builtin.Type.ANY;
import static io.regolith.builtin.Builtin.Type.STRING;
import static io.regolith.extension.Extensions.OK_OR_CREATED;
import static io.regolith.extension.Extensions.ask;
import static io.regolith.extension.Extensions.define;
import static io.regolith.extension.Extensions.objectOrNull;
import static io.regolith.extension.Extensions.send;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code cache.*}: the cache service. */
final class CacheFunctions {
    static final String ROUTE = "/v1/cache";

    private static final RegoString SUCCESS = RegoString.of("success");

    private final Sibling cache;

    CacheFunctions(Sibling cache) {
        this.cache = cache;
    }

    List<Builtin> all() {
        return List.of(
                define("cache.get", Effect.IO, this::get, STRING, STRING, STRING),
                define("cache.set", Effect.IO, this::set, STRING, STRING, STRING, ANY));
    }

    /** The headers that name an entry. */
    static Map<String, String> entry(String key, String namespace, String scope) {
        return Map.of("x-cache-key", key, "x-cache-namespace", namespace, "x-cache-scope", scope);
    }

    /** A miss gives the service's error object as the value, and policies rely on that. */
    private RegoValue get(Call call) throws SiblingException {
        return ask(call, cache, SiblingRequest.get(ROUTE).withHeaders(entry(call)), Set.of(200, 404)::contains);
    }

    private RegoValue set(Call call) throws SiblingException {
        send(call, cache, SiblingRequest.post(ROUTE, objectOrNull(call, 4)).withHeaders(entry(call)), OK_OR_CREATED);
        return SUCCESS;
    }

    private static Map<String, String> entry(Call call) {
        return entry(call.string(1), call.string(2), call.string(3));
    }
}
