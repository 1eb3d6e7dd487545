package io.regolith.server;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.impl.HttpServerRequestInternal;
import io.vertx.core.http.impl.HttpServerRequestWrapper;
import java.util.Objects;

/** A request to a door's own port, as it would have come to the main one. */
final class PrefixedRequest extends HttpServerRequestWrapper {
    private final String path;

    PrefixedRequest(String prefix, HttpServerRequest request) {
        super((HttpServerRequestInternal) request);
        this.path = prefix + request.path();
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public String uri() {
        return query() == null ? path : path + "?" + query();
    }

    @Override
    public String absoluteURI() {
        return scheme() + "://" + Objects.requireNonNullElse(authority(), localAddress()) + uri();
    }
}
