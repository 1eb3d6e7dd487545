package io.regolith.builtin.http;

import static io.regolith.testing.LoopbackServer.head;
import static io.regolith.testing.LoopbackServer.response;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.engine.Outcome;
import io.regolith.testing.Answers;
import io.regolith.testing.Differential;
import io.regolith.testing.Engine;
import io.regolith.testing.Hosts;
import io.regolith.testing.Interpreter;
import io.regolith.testing.LoopbackServer;
import io.regolith.testing.LoopbackServer.Request;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Has Regolith and {@code opa eval} send the same requests to the same server. */
class HttpSendTest {
    /** The client's own name and connection handling, and the Referer that Go adds to a redirect. */
    private static final Set<String> OWN_HEADERS = Set.of("user-agent", "connection", "referer");

    private final Engine engine = new Engine(Hosts.registry(Hosts.HTTP));

    @AutoClose
    private final LoopbackServer server = new LoopbackServer(HttpSendTest::answer);

    /** Holds a port on which nothing listens. */
    @AutoClose
    private final Socket closed = new Socket();

    @BeforeEach
    void reserveClosedPort() throws IOException {
        closed.bind(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0));
    }

    @Test
    void givesTheWholeResponse() {
        List<Outcome> outcomes = engine.evaluateAll(
                List.of(expanded("http.send({`method`: `GET`, `url`: TYPED<<`application/json`, `[1]`>>})")),
                Limits.DEFAULT);

        assertThat(Answers.of(outcomes.getFirst())).isEqualTo(Answers.written("""
                {"status": "200 OK", "status_code": 200, "headers": {"content-type": ["application/json"]},
                 "raw_body": "[1]", "body": [1]}"""));
    }

    @Test
    void agreesWithOpa() throws IOException {
        assertAgreement(
                requests().stream().map("http.send(untyped(%s))"::formatted).toList());
    }

    @Test
    void agreesWithOpaOnWhatIsAResultWhenErrorsAreNotRaised() throws IOException {
        assertAgreement(requests().stream()
                .map(
                        "json.filter(http.send(object.union(untyped(%s), {`raise_error`: false})), [`status_code`, `error/code`])"
                                ::formatted)
                .toList());
    }

    @Test
    void agreesWithOpaOnTheMessagesThatPoliciesMatch() {
        assertAgreement(List.of(
                "http.send({`method`: `GET`, `url`: `CLOSED/a?b`, `raise_error`: false})",
                "http.send({`method`: `post`, `url`: replace(`CLOSED`, `//`, `//me:secret@`), `raise_error`: false})",
                "http.send({`method`: `GET`, `url`: `foo://127.0.0.1`, `raise_error`: false})",
                "http.send({`method`: `GET`, `url`: `http:///a`, `raise_error`: false})",
                "contains(http.send({`method`: `GET`, `url`: `BASE/slow`, `timeout`: `50ms`, `raise_error`: false}).error.message, `Client.Timeout exceeded`)",
                "http.send({`method`: `GET`, `url`: `BASE`, `raise_error`: 0})",
                "http.send(untyped(1))"));
    }

    @Test
    void agreesWithOpaOnLookups() {
        assertAgreement(List.of(
                "`127.0.0.1` in net.lookup_ip_addr(`localhost`)",
                "net.lookup_ip_addr(`127.0.0.1`)",
                "net.lookup_ip_addr(`0:0::1`)",
                "net.lookup_ip_addr(``)",
                "net.lookup_ip_addr(untyped(1))"));
    }

    private void assertAgreement(List<String> templates) {
        List<String> expressions = templates.stream().map(this::expanded).toList();
        List<String> judged = Interpreter.answerAll(expressions);
        assertThat(judged).doesNotContain(Interpreter.CRASHED);
        assertThat(Differential.differences(templates, engine.evaluateAll(expressions, Limits.DEFAULT), judged))
                .isEmpty();
    }

    private static List<String> requests() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/cases/http/requests.txt")).stream()
                .filter(line -> line.startsWith("{"))
                .toList();
    }

    private String expanded(String template) {
        return template.replaceAll(
                        "TYPED<<(.*)>>", "SAY<<sprintf(\"HTTP/1.1 200 OK\\\\nContent-Type: %s\\\\n\\\\n%s\", [$1])>>")
                .replaceAll("SAY<<(.*)>>", "concat(`?`, [`BASE/say`, urlquery.encode($1)])")
                .replace("BASE", server.url())
                .replace("CLOSED", "http://127.0.0.1:" + closed.getLocalPort());
    }

    private static void answer(Request request, OutputStream out) throws IOException, InterruptedException {
        String[] target = request.target().split("\\?", 2);
        switch (target[0]) {
            case "/say" -> {
                out.write(URLDecoder.decode(target[1], ISO_8859_1).getBytes(ISO_8859_1));
                out.close();
            }
            case "/slow" -> Thread.sleep(Long.MAX_VALUE);
            case "/gzip" -> {
                var packed = new ByteArrayOutputStream();
                try (var gzip = new GZIPOutputStream(packed)) {
                    gzip.write("unpacked".getBytes(UTF_8));
                }
                out.write(
                        head("200 OK", packed.size(), "Content-Encoding: gzip").getBytes(UTF_8));
                packed.writeTo(out);
            }
            case String path
            when path.matches("/3\\d\\d") ->
                out.write(response(path.substring(1) + " Moved", "", "Location: " + target[1]));
            default ->
                out.write(request.method().equals("HEAD") ? head("200 OK", 5).getBytes(UTF_8) : echo(request));
        }
    }

    private static byte[] echo(Request request) {
        RegoObject.Builder echo = RegoObject.builder()
                .put(":request", request.method() + " " + request.target())
                .put(":body", request.body());
        request.headers().keySet().stream()
                .filter(name -> !OWN_HEADERS.contains(name))
                .forEach(name -> echo.put(name, request.headers().get(name)));
        return response("200 OK", JsonWriter.PLAIN.toText(echo.build()));
    }
}
