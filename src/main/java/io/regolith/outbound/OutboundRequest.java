package io.regolith.outbound;

import io.regolith.builtin.http.Tls;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A request and its bounds. By default it follows redirects, takes at most 30 seconds and reads at most 8 MiB. */
public final class OutboundRequest {
    final UrlOrigin origin;
    final String method;
    final String url;
    final Map<String, String> headers;
    final byte[] body;
    final Duration timeout;
    final int maxResponseBytes;
    final boolean followRedirects;
    final Tls tls;

    private OutboundRequest(Builder builder) {
        Map<String, String> copied = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copied.putAll(builder.headers);
        this.origin = builder.origin;
        this.method = builder.method;
        this.url = builder.url;
        this.headers = Collections.unmodifiableMap(copied);
        this.body = builder.body;
        this.timeout = builder.timeout;
        this.maxResponseBytes = builder.maxResponseBytes;
        this.followRedirects = builder.followRedirects;
        this.tls = builder.tls;
    }

    /** A user name and password in the URL become basic authentication, unless there is an Authorization header. */
    public static Builder builder(UrlOrigin origin, String method, String url) {
        return new Builder(origin, method, url);
    }

    /** Nothing is checked here: {@link OutboundClient#send} reports a malformed URL, method or header. */
    public static final class Builder {
        private final UrlOrigin origin;
        private final String method;
        private final String url;
        private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        private byte[] body = {};
        private Duration timeout = Duration.ofSeconds(30);
        private int maxResponseBytes = 8 << 20;
        private boolean followRedirects = true;
        private Tls tls = Tls.DEFAULT;

        private Builder(UrlOrigin origin, String method, String url) {
            this.origin = origin;
            this.method = method;
            this.url = url;
        }

        /** Replaces any header of this name. */
        public Builder header(String name, String value) {
            headers.put(name, value);
            return this;
        }

        public Builder body(byte[] body) {
            this.body = body;
            return this;
        }

        /** For everything together: lookups, connections, redirects and the whole body. */
        public Builder timeout(Duration timeout) {
            this.timeout = timeout;
            return this;
        }

        /** For the body, both as sent and once decompressed. */
        public Builder maxResponseBytes(int maxResponseBytes) {
            this.maxResponseBytes = maxResponseBytes;
            return this;
        }

        public Builder followRedirects(boolean followRedirects) {
            this.followRedirects = followRedirects;
            return this;
        }

        public Builder tls(Tls tls) {
            this.tls = tls;
            return this;
        }

        public OutboundRequest build() {
            return new OutboundRequest(this);
        }
    }
}
