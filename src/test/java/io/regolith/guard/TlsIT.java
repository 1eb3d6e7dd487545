package io.regolith.guard;

import static io.regolith.builtin.keys.Encoded.pem;
import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.regolith.builtin.keys.Bytes;
import io.regolith.builtin.keys.TestKey;
import io.regolith.builtin.x509.JdkForms;
import io.regolith.builtin.x509.TestCertificate;
import io.regolith.testing.IdentityProvider;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;

/** A service behind TLS, with client certificates, a port for its probes, and XFSC's two checks. */
class TlsIT {
    private static final TestCertificate AUTHORITY = new TestCertificate("authority", TestKey.P256).asAuthority();
    private static final PolicyFolder FILES = PolicyFolder.named("tls");
    private static final IdentityProvider PROVIDER = new IdentityProvider();
    private static final String BOOTSTRAP = "Authorization: Bearer 0123456789abcdef";
    private static final String EVALUATE = "POST /policy/shop/g/echo/1/evaluation";

    private static final Service SERVICE = new Service(PolicyFolder.named("shop")
                    .policy("g/echo/1", "_ := input")
                    .root()
                    .toString())
            .set("REGOLITH_TLS_CERT", FILES.root() + "/cert.pem")
            .set("REGOLITH_TLS_KEY", FILES.root() + "/key.pem")
            .set("REGOLITH_TLS_CLIENT_CA", FILES.root() + "/ca.pem")
            .set("REGOLITH_TLS_CLIENT_ROLES", "gateway.example=evaluate:shop")
            .set("REGOLITH_BOOTSTRAP_TOKEN", "0123456789abcdef")
            .set("AUTH_ENABLED", "true")
            .set("AUTH_JWK_URL", PROVIDER.jwksUrl())
            .set("IP_FILTER_ENABLE", "true")
            .set("IP_FILTER_ALLOWED_IPS", "10.0.0.0/8, 127.0.0.1");
    private static final int PROBES = SERVICE.separateProbes();

    @BeforeAll
    static void start() {
        FILES.file("ca.pem", pem("CERTIFICATE", AUTHORITY.selfSigned()));
        writeCertificate("first", TestKey.P384);
        writeKey(TestKey.P384);
        SERVICE.start();
    }

    @AfterAll
    static void stop() throws IOException {
        SERVICE.close();
        PROVIDER.close();
    }

    @Test
    void aJwtMayEvaluateAndNeedsAClaimForMore() throws Exception {
        String plain = "Authorization: Bearer " + PROVIDER.sign(PROVIDER.claims());
        // The first request waits for the token to be verified, and must not lose its body meanwhile.
        assertThat(ask(EVALUATE, plain)).contains(" 200 ").endsWith("[7]\n");
        assertThat(ask(EVALUATE, plain)).endsWith("[7]\n");
        assertThat(ask("POST /policy/shop/g/echo/1/lock", plain)).contains(" 403 ");
        assertThat(ask(EVALUATE, plain.replace("Bearer", "bearer")))
                .contains(" 401 ", "text/plain")
                .endsWith("invalid authorization header\n");
        assertThat(ask(EVALUATE, "Authorization: Bearer " + IdentityProvider.forge(PROVIDER.claims(), "k")))
                .contains(" 401 ");

        PROVIDER.replaceKey();
        String reader =
                "Authorization: Bearer " + PROVIDER.sign(PROVIDER.claims().claim("roles", "read"));
        eventually(() ->
                assertThat(ask("GET /api/v1/decisions?caller=alice", reader)).contains("\"caller\":\"alice\""));
    }

    @Test
    void aCertificateHasTheRolesOfItsNames() throws Exception {
        var gateway = new TestCertificate("some host", TestKey.P384).withDnsName("gateway.example");
        var stranger = new TestCertificate("stranger", TestKey.P384);
        var impostor = new TestCertificate("authority", TestKey.OTHER_P256).asAuthority();

        assertThat(ask(connect("127.0.0.1", gateway.issuedBy(AUTHORITY)), EVALUATE))
                .endsWith("[7]\n");
        assertThat(ask(connect("127.0.0.1", gateway.issuedBy(AUTHORITY)), "GET /api/v1/whoami"))
                .contains("\"name\":\"gateway.example\"");
        assertThat(ask(connect("127.0.0.1", stranger.issuedBy(AUTHORITY)), EVALUATE))
                .contains(" 403 ");
        assertThatThrownBy(() -> ask(connect("127.0.0.1", gateway.issuedBy(impostor)), EVALUATE))
                .isInstanceOf(IOException.class);
    }

    @Test
    void anUnlistedAddressIsRefusedAfterItsToken() throws Exception {
        assumeTrue(OS.LINUX.isCurrentOs(), "other systems have only one loopback address");

        assertThat(ask(connect("127.0.0.2"), EVALUATE)).contains(" 401 ");
        assertThat(ask(connect("127.0.0.2"), EVALUATE, BOOTSTRAP, "X-Forwarded-For: 127.0.0.1"))
                .contains(" 403 ")
                .endsWith("\nForbidden\n");
        assertThat(ask(connect("127.0.0.2"), "GET /liveness")).contains(" 200 ");
    }

    @Test
    void aNewCertificateIsServedOnceItsKeyIsThere() throws Exception {
        writeCertificate("second", TestKey.OTHER_P256);
        eventually(() -> assertThat(SERVICE.log()).contains("Keeping the last good TLS files"));
        assertThat(servedName()).isEqualTo("CN=first");

        writeKey(TestKey.OTHER_P256);
        eventually(() -> assertThat(servedName()).isEqualTo("CN=second"));
    }

    @Test
    void theSecondPortServesOnlyHealthAndMetrics() throws Exception {
        SERVICE.http().port(PROBES).get("/metrics").then().statusCode(200);
        SERVICE.http()
                .port(PROBES)
                .header("Authorization", "Bearer 0123456789abcdef")
                .get("/v1/policies")
                .then()
                .statusCode(404);
        assertThat(ask("GET /metrics")).contains(" 401 ");
        assertThat(ask("GET /api/v1/%zz", BOOTSTRAP)).contains(" 400 ");
    }

    private static void writeCertificate(String name, TestKey key) {
        FILES.file("cert.pem", pem("CERTIFICATE", new TestCertificate(name, key).issuedBy(AUTHORITY)));
    }

    private static void writeKey(TestKey key) {
        FILES.file("key.pem", pem("PRIVATE KEY", key.pair().getPrivate().getEncoded()));
    }

    private static String servedName() throws Exception {
        try (SSLSocket socket = connect("127.0.0.1")) {
            return socket.getSession().getPeerPrincipal().getName();
        }
    }

    /** Connects from an address, and shows the certificate, if any, for the key {@code P384}. */
    private static SSLSocket connect(String from, byte[]... certificate) throws Exception {
        char[] password = "unused".toCharArray();
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setCertificateEntry("authority", JdkForms.certificate(Bytes.wrap(AUTHORITY.selfSigned())));
        for (byte[] der : certificate) {
            store.setKeyEntry("client", TestKey.P384.pair().getPrivate(), password, new Certificate[] {
                JdkForms.certificate(Bytes.wrap(der))
            });
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, password);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return (SSLSocket) context.getSocketFactory()
                .createSocket(InetAddress.ofLiteral("127.0.0.1"), SERVICE.port(), InetAddress.ofLiteral(from), 0);
    }

    private static String ask(String route, String... headers) throws Exception {
        return ask(connect("127.0.0.1"), route, headers);
    }

    /** The whole answer to a request with the body {@code [7]}. */
    private static String ask(SSLSocket socket, String route, String... headers) throws IOException {
        try (socket) {
            socket.setSoTimeout(60_000);
            String head = Stream.concat(
                            Stream.of(
                                    route + " HTTP/1.1",
                                    "Host: service.example",
                                    "Connection: close",
                                    "Content-Length: 3"),
                            Stream.of(headers))
                    .collect(Collectors.joining("\r\n"));
            socket.getOutputStream().write((head + "\r\n\r\n[7]").getBytes(US_ASCII));
            String answer = new String(socket.getInputStream().readAllBytes(), US_ASCII);
            if (answer.isEmpty()) {
                throw new IOException("the service hung up");
            }
            return answer;
        }
    }
}
