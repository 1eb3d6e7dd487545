package io.regolith.outbound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regolith.builtin.http.Tls;
import java.io.IOException;
import java.net.SocketException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.CharCodingConfig;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/**
 * Sets up Apache HttpClient as a bare transport. It keeps no cookies or credentials and uses no proxy; redirects,
 * decompression and the deadline are left to {@link Exchange}.
 */
final class Connections {
    static final int MAX_HEADERS = 200;
    static final int MAX_LINE_BYTES = 32 << 10;

    private static final int MAX_PER_HOST = 256;
    private static final int MAX_IN_POOL = 1024;
    private static final TimeValue MAX_IDLE = TimeValue.ofSeconds(30);

    /** Checking that a connection is still open takes a millisecond, so one in steady use is spared it. */
    private static final TimeValue CHECK_AFTER_IDLE = TimeValue.ofMilliseconds(100);

    private Connections() {}

    static CloseableHttpClient pooled(DnsResolver resolver) {
        return builder(resolver, Tls.DEFAULT).evictIdleConnections(MAX_IDLE).build();
    }

    /** For one exchange: a connection made with one request's TLS options must never serve another. */
    static CloseableHttpClient unshared(DnsResolver resolver, Tls tls) {
        return builder(resolver, tls).build();
    }

    private static HttpClientBuilder builder(DnsResolver resolver, Tls tls) {
        var pool = PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(resolver)
                .setTlsSocketStrategy(new TlsHandshake(tls))
                .setConnectionFactory(connectionFactory())
                .setMaxConnPerRoute(MAX_PER_HOST)
                .setMaxConnTotal(MAX_IN_POOL)
                .setDefaultSocketConfig(
                        SocketConfig.custom().setSoTimeout(Timeout.DISABLED).build())
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setValidateAfterInactivity(CHECK_AFTER_IDLE)
                        .build())
                .build();
        return HttpClients.custom()
                .setConnectionManager(pool)
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setAuthenticationEnabled(false)
                        .setProtocolUpgradeEnabled(false)
                        .build())
                .setRetryStrategy(new RetryOnClosedConnection())
                .disableRedirectHandling()
                .disableContentCompression()
                .disableCookieManagement()
                .disableAuthCaching()
                .disableConnectionState()
                .disableDefaultUserAgent();
    }

    private static ManagedHttpClientConnectionFactory connectionFactory() {
        Http1Config bounds = Http1Config.custom()
                .setMaxHeaderCount(MAX_HEADERS)
                .setMaxLineLength(MAX_LINE_BYTES)
                .build();
        return ManagedHttpClientConnectionFactory.builder()
                .http1Config(bounds)
                .charCodingConfig(
                        CharCodingConfig.custom().setCharset(ISO_8859_1).build())
                .responseParserFactory(_ -> new HeadParser(bounds))
                .build();
    }

    /** A server may close a kept connection just as it is used again. Nothing else is ever sent twice. */
    private static final class RetryOnClosedConnection extends DefaultHttpRequestRetryStrategy {
        @Override
        public boolean retryRequest(HttpRequest request, IOException failure, int attempts, HttpContext context) {
            EndpointDetails connection = HttpClientContext.cast(context).getEndpointDetails();
            return (failure instanceof NoHttpResponseException || failure instanceof SocketException)
                    && attempts == 1
                    && connection != null
                    && connection.getResponseCount() > 0
                    && handleAsIdempotent(request);
        }

        @Override
        public boolean retryRequest(HttpResponse response, int attempts, HttpContext context) {
            return false;
        }
    }
}
