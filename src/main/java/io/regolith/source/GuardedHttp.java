package io.regolith.source;

import io.regolith.outbound.OutboundClient;
import io.regolith.outbound.OutboundException;
import io.regolith.outbound.OutboundRequest;
import io.regolith.outbound.OutboundResponse;
import io.regolith.outbound.UrlOrigin;
import io.regolith.settings.ByteSize;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URL;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import org.eclipse.jgit.errors.TransportException;
import org.eclipse.jgit.transport.http.HttpConnection;
import org.eclipse.jgit.transport.http.HttpConnectionFactory;
import org.eclipse.jgit.util.HttpSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sends JGit's requests through the guarded client, which checks the address of each connection. JGit follows redirects
 * itself, with a new request that is checked in turn.
 */
record GuardedHttp(OutboundClient client, Duration timeout, ByteSize maxDownload) implements HttpConnectionFactory {
    /** The client limits a whole request rather than a silence, so the download of a pack gets more time. */
    private static final int DOWNLOAD_TIMEOUTS = 10;

    @Override
    public HttpConnection create(URL url) {
        return new Request(url);
    }

    @Override
    public HttpConnection create(URL url, Proxy unused) {
        return create(url);
    }

    private final class Request implements HttpConnection {
        private final URL url;
        private final Map<String, String> headers = new HashMap<>();
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();

        private String method = HttpSupport.METHOD_GET;
        private @Nullable OutboundResponse response;

        Request(URL url) {
            this.url = url;
        }

        @Override
        public void connect() throws IOException {
            if (response != null) {
                return;
            }
            OutboundRequest.Builder request = OutboundRequest.builder(UrlOrigin.USER, method, url.toString())
                    .followRedirects(false)
                    .body(body.toByteArray())
                    .timeout(body.size() == 0 ? timeout : timeout.multipliedBy(DOWNLOAD_TIMEOUTS))
                    .maxResponseBytes(Math.toIntExact(maxDownload.bytes()));
            // The client then decompresses, within the limit.
            headers.remove(HttpSupport.HDR_ACCEPT_ENCODING);
            headers.forEach(request::header);
            try {
                response = client.send(request.build());
            } catch (OutboundException failure) {
                boolean tooLarge = failure.reason() == OutboundException.Reason.LIMIT;
                throw new TransportException(
                        failure.getMessage() + (tooLarge ? "; see " + SourceSettings.API_MAX_DOWNLOAD : ""), failure);
            }
        }

        private OutboundResponse response() throws IOException {
            connect();
            return Objects.requireNonNull(response);
        }

        @Override
        public int getResponseCode() throws IOException {
            return response().status();
        }

        @Override
        public String getResponseMessage() throws IOException {
            return response().reason();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new ByteArrayInputStream(response().body());
        }

        @Override
        public Map<String, List<String>> getHeaderFields() {
            return response == null ? Map.of() : response.headers();
        }

        @Override
        public List<String> getHeaderFields(String name) {
            return getHeaderFields().getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
        }

        @Override
        public @Nullable String getHeaderField(String name) {
            return getHeaderFields(name).stream().findFirst().orElse(null);
        }

        @Override
        public @Nullable String getContentType() {
            return getHeaderField(HttpSupport.HDR_CONTENT_TYPE);
        }

        @Override
        public int getContentLength() {
            return response == null ? -1 : response.body().length;
        }

        @Override
        public URL getURL() {
            return url;
        }

        @Override
        public String getRequestMethod() {
            return method;
        }

        @Override
        public void setRequestMethod(String newMethod) {
            method = newMethod;
        }

        @Override
        public void setRequestProperty(String name, String value) {
            headers.put(name, value);
        }

        @Override
        public OutputStream getOutputStream() {
            return body;
        }

        @Override
        public boolean usingProxy() {
            return false;
        }

        // The rest is for the client to decide. In particular, no Git setting turns its certificate checks off.

        @Override
        public void configure(KeyManager[] keys, TrustManager[] trust, SecureRandom random) {}

        @Override
        public void setHostnameVerifier(HostnameVerifier verifier) {}

        @Override
        public void setInstanceFollowRedirects(boolean follow) {}

        @Override
        public void setUseCaches(boolean use) {}

        @Override
        public void setConnectTimeout(int millis) {}

        @Override
        public void setReadTimeout(int millis) {}

        @Override
        public void setDoOutput(boolean output) {}

        @Override
        public void setFixedLengthStreamingMode(int length) {}

        @Override
        public void setChunkedStreamingMode(int length) {}
    }
}
