package io.regolith.outbound;

import static io.regolith.outbound.UrlOrigin.OPERATOR;
import static io.regolith.outbound.UrlOrigin.USER;
import static io.regolith.testing.LoopbackServer.head;
import static io.regolith.testing.LoopbackServer.response;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.regolith.outbound.OutboundException.Reason;
import io.regolith.testing.LoopbackServer;
import io.regolith.testing.LoopbackServer.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every name here resolves to the loopback server, without the system's resolver. */
@Timeout(30)
class OutboundClientTest {
    private static final int LIMIT = 10_000;

    private final List<String> lookups = new CopyOnWriteArrayList<>();
    private final CountDownLatch hungUp = new CountDownLatch(1);

    @AutoClose
    private final LoopbackServer server = new LoopbackServer(this::answer);

    @AutoClose
    private OutboundClient client = allowing("127.0.0.1, a.test, b.test");

    @Test
    void looksUpNoNameThatCouldNotBeAllowed() {
        assertThat(failure(get(USER, at("c.test", "/"))))
                .hasMessage("REGOLITH_EGRESS_ALLOW does not allow the host c.test")
                .returns(Reason.REFUSED, OutboundException::reason);
        assertThat(lookups).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rebound.test", "127.0.0.1", "[::ffff:127.0.0.1]", "2130706433", "public.test@127.0.0.1"})
    void checksTheAddressThatItWouldConnectTo(String host) {
        allow("public");
        assertThat(failure(get(USER, at(host, "/"))).reason()).isEqualTo(Reason.REFUSED);
        assertThat(server.requests()).isEmpty();
    }

    @Test
    void checksEachRedirect() {
        assertThat(failure(get(USER, at("a.test", "/to?" + at("c.test", "/")))).reason())
                .isEqualTo(Reason.REFUSED);
        assertThat(server.requests()).hasSize(1);
    }

    @Test
    void allowsTheOperatorsServerButNotWhereItRedirects() throws OutboundException {
        allow("public");
        assertThat(client.send(get(OPERATOR, at("a.test", "/to?/")).build()).isSuccess())
                .isTrue();
        assertThat(failure(get(OPERATOR, at("a.test", "/to?" + at("b.test", "/"))))
                        .reason())
                .isEqualTo(Reason.REFUSED);
    }

    @Test
    void neverLendsTheOperatorsConnection() throws OutboundException {
        allow("public");
        client.send(get(OPERATOR, at("a.test", "/")).build());
        assertThat(failure(get(USER, at("a.test", "/"))).reason()).isEqualTo(Reason.REFUSED);
    }

    @Test
    void dropsCredentialsForGoodOnceARedirectLeavesTheHost() throws OutboundException {
        String away = "/to?" + at("b.test", "/to?" + at("a.test", "/"));
        client.send(get(USER, at("me:secret@a.test", "/to?" + away))
                .header("cookie", "a=1")
                .build());

        assertThat(server.requests())
                .extracting(request -> request.headers().get("cookie"))
                .containsExactly("a=1", "a=1", null, null);
        assertThat(server.requests())
                .extracting(request -> request.headers().get("authorization"))
                .containsExactly("Basic bWU6c2VjcmV0", "Basic bWU6c2VjcmV0", null, null);
    }

    @Test
    void keepsConnectionsButNoCookies() throws OutboundException {
        OutboundRequest request = get(USER, server.url()).build();
        assertThat(client.send(request).header("Set-Cookie")).hasValue("session=1");
        client.send(request);

        assertThat(server.requests().getLast().connection())
                .isSameAs(server.requests().getFirst().connection());
        assertThat(server.requests().getLast().headers()).doesNotContainKey("cookie");
    }

    @Test
    void repeatsOnlyAHarmlessRequestOnAConnectionThatClosedUnderIt() throws OutboundException {
        client.send(get(USER, server.url()).build());
        assertThat(client.send(get(USER, server.url() + "/only-first").build()).isSuccess())
                .isTrue();
        assertThat(failure(OutboundRequest.builder(USER, "POST", server.url() + "/only-first"))
                        .reason())
                .isEqualTo(Reason.NETWORK);
        assertThat(server.requests()).extracting(Request::method).containsExactly("GET", "GET", "GET", "POST");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/declared-large", "/endless", "/bomb", "/many-headers", "/loop"})
    void boundsTheResponse(String path) {
        assertThat(failure(get(USER, server.url() + path).maxResponseBytes(LIMIT)))
                .hasMessageContaining("limit of")
                .returns(Reason.LIMIT, OutboundException::reason);
    }

    @Test
    void takesABodyOfExactlyTheLimit() throws OutboundException {
        assertThat(client.send(get(USER, server.url()).maxResponseBytes(2).build())
                        .body())
                .asString(UTF_8)
                .isEqualTo("ok");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dripping-head", "/dripping-body"})
    void hangsUpOnADrippingResponse(String path) throws InterruptedException {
        assertThat(failure(get(USER, server.url() + path).timeout(Duration.ofMillis(1500))))
                .hasMessage("the request passed its time limit of 1500 ms");
        hungUp.await();
    }

    @Test
    void countsTheLookupTowardsTheTimeout() {
        var never = new Semaphore(0);
        client.close();
        client = new OutboundClient(EgressGuard.parse("a.test"), _ -> {
            never.acquireUninterruptibly();
            return new InetAddress[0];
        });
        assertThat(failure(get(USER, at("a.test", "/")).timeout(Duration.ofMillis(50)))
                        .reason())
                .isEqualTo(Reason.TIMEOUT);
        never.release();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file:///a?secret",
                "ftp://127.0.0.1/secret",
                "http:///secret",
                "http://127.0.0.1:99999/secret",
                "/secret",
                "http://a b/secret"
            })
    void takesOnlyHttpUrls(String url) {
        assertThat(failure(get(OPERATOR, url)))
                .hasMessageNotContaining("secret")
                .returns(Reason.INVALID, OutboundException::reason);
    }

    @Test
    void letsNoTextBreakOutOfAHeader() {
        assertThat(failure(get(USER, server.url()).header("A", "1\r\nB: 2")).reason())
                .isEqualTo(Reason.INVALID);
        assertThat(failure(get(USER, server.url()).header("A: 1\r\nB", "2")).reason())
                .isEqualTo(Reason.INVALID);
        assertThat(failure(OutboundRequest.builder(USER, "GET / HTTP/1.1\r\n", server.url()))
                        .reason())
                .isEqualTo(Reason.INVALID);
        assertThat(server.requests()).isEmpty();
    }

    private void answer(Request request, OutputStream out) throws IOException, InterruptedException {
        String[] target = request.target().split("\\?", 2);
        switch (target[0]) {
            case "/to" -> out.write(response("302 Found", "", "Location: " + target[1]));
            case "/loop" -> out.write(response("302 Found", "", "Location: loop"));
            case "/declared-large" -> out.write(head("200 OK", LIMIT + 1).getBytes(UTF_8));
            case "/endless" -> repeat(out, "HTTP/1.1 200 OK\r\n\r\n", "x".repeat(1000), 0);
            case "/many-headers" -> repeat(out, "HTTP/1.1 200 OK\r\n", "A: b\r\n", 0);
            case "/dripping-head" -> repeat(out, "HTTP/1.1 200 OK\r\nA: ", "x", 10);
            case "/dripping-body" -> repeat(out, head("200 OK", LIMIT), "x", 10);
            case "/bomb" -> writeGzipped(out, new byte[100 * LIMIT]);
            case "/only-first" -> {
                if (server.requests().stream()
                                .filter(seen -> seen.connection() == request.connection())
                                .count()
                        > 1) {
                    out.close();
                }
                out.write(response("200 OK", ""));
            }
            default -> out.write(response("200 OK", "ok", "Set-Cookie: session=1"));
        }
    }

    private void repeat(OutputStream out, String start, String piece, int pauseMillis)
            throws IOException, InterruptedException {
        try {
            out.write(start.getBytes(UTF_8));
            while (true) {
                out.write(piece.getBytes(UTF_8));
                Thread.sleep(pauseMillis);
            }
        } finally {
            hungUp.countDown();
        }
    }

    private static void writeGzipped(OutputStream out, byte[] body) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(packed)) {
            gzip.write(body);
        }
        out.write(head("200 OK", packed.size(), "Content-Encoding: gzip").getBytes(UTF_8));
        packed.writeTo(out);
    }

    private void allow(String list) {
        client.close();
        client = allowing(list);
    }

    private OutboundClient allowing(String list) {
        return new OutboundClient(EgressGuard.parse(list), host -> {
            lookups.add(host);
            return new InetAddress[] {InetAddress.ofLiteral("127.0.0.1")};
        });
    }

    private String at(String host, String path) {
        return "http://" + host + ":" + server.port() + path;
    }

    private static OutboundRequest.Builder get(UrlOrigin origin, String url) {
        return OutboundRequest.builder(origin, "GET", url);
    }

    private OutboundException failure(OutboundRequest.Builder request) {
        return catchThrowableOfType(OutboundException.class, () -> client.send(request.build()));
    }
}
