package io.regolith.builtin.http;

import static io.regolith.testing.LoopbackServer.response;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Principal;
import io.regolith.testing.Answers;
import io.regolith.testing.Hosts;
import io.regolith.testing.LoopbackServer;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which calls reach the server. It gives the queued responses in turn, and hangs up where one is empty. */
class HttpSendCacheTest {
    private static final Instant START = Instant.parse("2030-01-05T00:00:00Z");
    private static final String DATE = "Date: Sat, 05 Jan 2030 00:00:00 GMT";
    private static final String CACHE = "\"cache\": true";

    private final Builtin send = Hosts.registry(Hosts.HTTP).find("http.send").orElseThrow();
    private final Queue<byte[]> responses = new ConcurrentLinkedQueue<>();

    @AutoClose
    private final LoopbackServer server = new LoopbackServer((_, out) -> {
        out.write(responses.remove());
        out.close();
    });

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "cache": true                                           | 200 | Cache-Control: public, max-age=60       | true
            "cache": true                                           | 404 | Cache-Control: max-age=60               | true
            "cache": true, "caching_mode": "deserialized"           | 200 | Cache-Control: max-age=60               | true
            "cache": true                                           | 200 | Expires: Sat, 05 Jan 2030 00:01:00 GMT  | true
            "cache": true                                           | 200 | Expires: Saturday, 05-Jan-30 00:01:00 GMT | true
            "cache": true                                           | 200 | Expires: Sat Jan  5 00:01:00 2030       | true
            "force_cache": true, "force_cache_duration_seconds": 60 | 200 | Cache-Control: no-store                 | true
            "force_cache": true, "force_cache_duration_seconds": 0  | 200 | Cache-Control: max-age=60               | true
            "force_cache": true, "force_cache_duration_seconds": 60 | 500 | Cache-Control: max-age=60               | false
            "cache": false                                          | 200 | Cache-Control: max-age=60               | false
            "cache": true, "caching_mode": "other"                  | 200 | Cache-Control: max-age=60               | false
            "cache": true                                           | 200 | Cache-Control: max-age=60, no-store     | false
            "cache": true                                           | 200 | Cache-Control: max-age=soon             | false
            "cache": true                                           | 200 | Expires: 0                              | false
            """)
    void keepsAResponseForAMinuteOrNotAtAll(String options, int status, String header, boolean kept) {
        queue(status, "first", DATE, header);
        queue(status, "second");
        queue(status, "third");

        assertThat(body(at(0), options)).isEqualTo("first");
        assertThat(body(at(59), options)).isEqualTo(kept ? "first" : "second");
        assertThat(body(at(60), options)).isEqualTo(kept ? "second" : "third");
    }

    @Test
    void revalidatesAStaleResponse() {
        queue(200, "first", "ETag: \"1\"", "Last-Modified: yesterday");
        responses.add(
                ("HTTP/1.1 304 Not Modified\r\nCache-Control: max-age=60\r\n" + DATE + "\r\n\r\n").getBytes(UTF_8));
        queue(200, "second");

        assertThat(body(at(0), CACHE)).isEqualTo("first");
        assertThat(body(at(1), CACHE)).isEqualTo("first");
        assertThat(server.requests().getLast().headers())
                .containsEntry("if-none-match", "\"1\"")
                .containsEntry("if-modified-since", "yesterday");
        assertThat(body(at(59), CACHE)).isEqualTo("first");
        assertThat(server.requests()).hasSize(2);
        assertThat(body(at(60), CACHE)).isEqualTo("second");
    }

    @Test
    void asksAfreshWhenARevalidationIsTurnedDown() {
        queue(200, "first", "ETag: 1");
        queue(412, "no");
        queue(200, "second");

        body(at(0), CACHE);
        assertThat(body(at(1), CACHE)).isEqualTo("second");
        assertThat(server.requests().getLast().headers()).doesNotContainKey("if-none-match");
    }

    @Test
    void sharesAResponseOnlyBetweenRequestsThatDifferInIgnoredHeaders() {
        String options =
                "\"cache_ignored_headers\": [\"Trace\"], \"headers\": {\"Trace\": \"%s\", \"Authorization\": \"%s\"}";
        queue(200, "ann's");
        queue(200, "bob's");
        queue(200, "ann's again", DATE, "Cache-Control: max-age=60");
        Evaluation decision = at(0);

        assertThat(body(decision, options.formatted(1, "ann"))).isEqualTo("ann's");
        assertThat(body(decision, options.formatted(2, "ann"))).isEqualTo("ann's");
        assertThat(body(decision, options.formatted(2, "bob"))).isEqualTo("bob's");
        assertThat(body(at(1), CACHE + "," + options.formatted(3, "ann"))).isEqualTo("ann's again");
        assertThat(body(at(2), CACHE + "," + options.formatted(4, "ann"))).isEqualTo("ann's again");
    }

    @Test
    void sharesNothingBetweenRepositories() {
        String forced = "\"force_cache\": true, \"force_cache_duration_seconds\": 60";
        queue(200, "for a");
        queue(200, "for b");

        assertThat(Stream.of("a", "b", "a"))
                .map(repository ->
                        Evaluation.builder(Limits.DEFAULT).allowIo(true).principal(new Principal(repository, "sync")))
                .map(decision -> body(decision.build(), forced))
                .containsExactly("for a", "for b", "for a");
    }

    @Test
    void keepsNothingLargerThanTheCache() {
        queue(200, "x".repeat((int) Hosts.HTTP.cacheBytes()), DATE, "Cache-Control: max-age=60");
        queue(200, "second");

        body(at(0), CACHE);
        assertThat(body(at(1), CACHE)).isEqualTo("second");
    }

    @Test
    void sendsAnEqualRequestOnceInADecision() {
        queue(200, "first");
        Evaluation decision = at(0);

        assertThat(body(decision, "\"body\": 1")).isEqualTo("first");
        assertThat(body(decision, "\"body\": 1")).isEqualTo("first");
    }

    @ParameterizedTest
    @CsvSource({"0, , 1", "1, , 2", "2, third, 3", "9, third, 3"})
    void triesAgainAfterANetworkError(int retries, String body, int requests) {
        responses.add(new byte[0]);
        responses.add(new byte[0]);
        queue(200, "third");

        assertThat(body(at(0), "\"raise_error\": false, \"max_retry_attempts\": " + retries))
                .isEqualTo(body);
        assertThat(server.requests()).hasSize(requests);
    }

    private void queue(int status, String body, String... headers) {
        responses.add(response(status + " Whatever\r\nConnection: close", body, headers));
    }

    private static Evaluation at(int seconds) {
        return Evaluation.builder(Limits.DEFAULT)
                .allowIo(true)
                .clock(Clock.fixed(START.plusSeconds(seconds), ZoneOffset.UTC))
                .build();
    }

    private String body(Evaluation decision, String options) {
        var result = (RegoObject) decision.call(
                send, Answers.json("{\"method\": \"GET\", \"url\": \"%s\", %s}".formatted(server.url(), options)));
        return result.get("raw_body") instanceof RegoString body ? body.value() : null;
    }
}
