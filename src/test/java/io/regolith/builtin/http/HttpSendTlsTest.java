package io.regolith.builtin.http;

import static io.regolith.testing.Differential.literal;
import static io.regolith.testing.LoopbackServer.response;
import static io.regolith.testing.TestTls.CLIENT_PEM;
import static io.regolith.testing.TestTls.KEY_PEM;
import static io.regolith.testing.TestTls.ROOT_PEM;
import static io.regolith.testing.TestTls.pem;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Limits;
import io.regolith.builtin.keys.TestKey;
import io.regolith.builtin.x509.TestCertificate;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Hosts;
import io.regolith.testing.Interpreter;
import io.regolith.testing.LoopbackServer;
import io.regolith.testing.TestTls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code tls_*} options against real handshakes. A server answers with the name asked for and the client's. */
class HttpSendTlsTest {
    private static final String FAILS = "eval_builtin_error";
    private static final String TRUSTING = "`tls_ca_cert`: " + literal(ROOT_PEM);
    private static final String NAMED = TRUSTING + ", `tls_server_name`: `service`";

    /** Options, and the body or the error that they lead to. */
    private final Map<String, String> cases = new LinkedHashMap<>();

    @TempDir
    private Path folder;

    private Path granted;
    private Engine engine;

    @BeforeEach
    void grantAFolderAndSomeVariables() throws IOException {
        granted = Files.createDirectory(folder.resolve("granted"));
        var variables = Map.of("ROOT", ROOT_PEM, "CLIENT", CLIENT_PEM, "KEY", KEY_PEM);
        engine =
                new Engine(Hosts.registry(new HttpConfig(Duration.ofSeconds(5), 1000, 0, List.of(granted), variables)));
    }

    @Test
    void verifiesTheServerAsOpaDoes() throws Exception {
        String stranger = pem(
                "CERTIFICATE",
                new TestCertificate("stranger", TestKey.OTHER_P256)
                        .asAuthority()
                        .selfSigned());
        cases.put(NAMED, "service");
        cases.put(NAMED + ", `tls_use_system_certs`: true", "service");
        cases.put(TRUSTING + ", `headers`: {`host`: `service`}", "service");
        cases.put("`tls_server_name`: `service`, `tls_ca_cert`: " + literal(ROOT_PEM.replace("\n", "\\n")), "service");
        cases.put(
                "`tls_server_name`: `service`, `tls_ca_cert_file`: " + file("root.pem", stranger + ROOT_PEM),
                "service");
        cases.put("`tls_insecure_skip_verify`: true", "");
        cases.put("`tls_insecure_skip_verify`: true, `tls_server_name`: `other.test`", "other.test");
        cases.put("`timeout`: `5s`", FAILS);
        cases.put("`tls_server_name`: `service`, `tls_use_system_certs`: true", FAILS);
        cases.put("`tls_server_name`: `service`, `tls_ca_cert`: " + literal(stranger), FAILS);
        cases.put(TRUSTING, FAILS);
        cases.put(TRUSTING + ", `tls_server_name`: `other.test`, `headers`: {`Host`: `service`}", FAILS);
        cases.put("`tls_ca_cert_file`: " + literal(granted.resolve("missing").toString()), FAILS);

        assertBothAnswer(new TestCertificate("server", TestKey.RSA).withDnsName("service"), false);
    }

    @Test
    void takesNoCommonNameForAHostName() throws Exception {
        cases.put(NAMED, FAILS);
        cases.put("`tls_insecure_skip_verify`: 1", "");

        assertBothAnswer(new TestCertificate("service", TestKey.RSA), false);
    }

    @Test
    void presentsAClientCertificate() throws Exception {
        String inline = NAMED + ", `tls_client_cert`: %s, `tls_client_key`: %s";
        String otherKey = pem("PRIVATE KEY", TestKey.P256.pair().getPrivate().getEncoded());
        cases.put(inline.formatted(literal(CLIENT_PEM), literal(KEY_PEM)), "service CN=client");
        cases.put(
                NAMED
                        + ", `tls_client_cert_file`: %s, `tls_client_key_file`: %s"
                                .formatted(file("client.pem", CLIENT_PEM), file("key.pem", KEY_PEM)),
                "service CN=client");
        cases.put(inline.formatted(literal(CLIENT_PEM), literal(otherKey)), FAILS);
        cases.put(NAMED, FAILS);

        assertBothAnswer(new TestCertificate("server", TestKey.RSA).withDnsName("service"), true);
    }

    @Test
    void readsOnlyWhatTheOperatorGranted() throws Exception {
        Path outside = Files.writeString(folder.resolve("granted-not.pem"), ROOT_PEM);
        Path link = Files.createSymbolicLink(granted.resolve("link.pem"), outside);
        cases.put(
                "`tls_server_name`: `service`, `tls_ca_cert_env_variable`: `ROOT`, `tls_client_cert_env_variable`: `CLIENT`, `tls_client_key_env_variable`: `KEY`",
                "service CN=client");
        for (Path path : List.of(outside, link, granted.resolve("../granted-not.pem"), folder.resolve("missing"))) {
            cases.put("`tls_ca_cert_file`: " + literal(path.toString()), "eval_refused");
        }

        try (LoopbackServer server = server(new TestCertificate("server", TestKey.RSA).withDnsName("service"), true)) {
            assertRegolithAnswers(server);
        }
    }

    private void assertBothAnswer(TestCertificate certificate, boolean needsClient) throws Exception {
        try (LoopbackServer server = server(certificate, needsClient)) {
            assertThat(Interpreter.answerAll(expressions(server))).as("opa").isEqualTo(expected());
            assertRegolithAnswers(server);
        }
    }

    private void assertRegolithAnswers(LoopbackServer server) {
        assertThat(engine.evaluateAll(expressions(server), Limits.DEFAULT))
                .map(Answers::of)
                .isEqualTo(expected());
    }

    private List<String> expressions(LoopbackServer server) {
        return cases.keySet().stream()
                .map(options -> "http.send({`method`: `GET`, `url`: `https://127.0.0.1:%d`, %s}).raw_body"
                        .formatted(server.port(), options))
                .toList();
    }

    private List<String> expected() {
        return cases.values().stream()
                .map(answer -> answer.startsWith("eval_") ? answer : literal(answer))
                .toList();
    }

    private String file(String name, String text) throws IOException {
        return literal(Files.writeString(granted.resolve(name), text).toString());
    }

    private static LoopbackServer server(TestCertificate certificate, boolean needsClient)
            throws GeneralSecurityException, IOException {
        return new LoopbackServer(TestTls.listen(certificate, needsClient), (request, out) -> {
            var session = (ExtendedSSLSession) ((SSLSocket) request.connection()).getSession();
            String asked = session.getRequestedServerNames().stream()
                    .map(name -> ((SNIHostName) name).getAsciiName())
                    .findFirst()
                    .orElse("");
            out.write(response("200 OK", needsClient ? asked + " " + session.getPeerPrincipal() : asked));
        });
    }
}
