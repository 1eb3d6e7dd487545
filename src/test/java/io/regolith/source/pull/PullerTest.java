package io.regolith.source.pull;

import static io.regolith.source.pull.StubBundleServer.archive;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.builtin.Registry;
import io.regolith.builtin.keys.TestKey;
import io.regolith.builtin.x509.TestCertificate;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.Toolchain;
import io.regolith.outbound.EgressGuard;
import io.regolith.outbound.OutboundClient;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.testing.Engine;
import io.regolith.testing.Hosts;
import io.regolith.testing.StubServer;
import io.regolith.testing.TestTls;
import io.regolith.testing.service.OpaTool;
import io.regolith.testing.service.PolicyFolder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PullerTest {
    private static final String APP = "/bundles/app";
    private static final String RULES = "package app\n\nallow := true\n";
    private static final String ROOTS = "{\"revision\": \"%s\", \"roots\": [\"app\"]}";

    @AutoClose
    private static final OutboundClient CLIENT = new OutboundClient(EgressGuard.parse("127.0.0.1"));

    private static final Registry FUNCTIONS = Hosts.registry(Hosts.HTTP);
    private static final Settings SETTINGS = new Settings(Map.of("TOKEN", "s3cret"));
    private static final Puller.Tools TOOLS =
            new Puller.Tools(CLIENT, new Toolchain(Engine.OPA, FUNCTIONS), FUNCTIONS, SETTINGS);

    @AutoClose
    private final StubBundleServer server = new StubBundleServer();

    private final PolicyFolder folder = PolicyFolder.named("opa");
    private final Semaphore changes = new Semaphore(0);
    private final List<Puller> pullers = new ArrayList<>();

    @AfterEach
    void stopPulling() {
        pullers.forEach(Puller::close);
    }

    @Test
    void anUnchangedBundleIsNotDownloadedAgain() throws PullException {
        server.publish(APP, snapshot("r1", "[1]"));
        Puller puller = follow("", "app: {polling: {min_delay_seconds: 7}}");

        Puller.Pulled first = puller.pull();

        assertThat(puller.pull()).isSameAs(first);
        assertThat(first.revision()).isEqualTo("r1");
        assertThat(first.files().byPath()).containsOnlyKeys(".manifest", "app/rules.rego", "data.json");
        assertThat(puller.interval()).contains(Duration.ofSeconds(7));
        assertThat(server.requests().getLast().headers())
                .containsEntry("if-none-match", "\"1\"")
                .containsEntry("prefer", "modes=snapshot,delta");
    }

    @Test
    void noRuleThatOpaWouldServeIsLeftOut() throws PullException {
        String deny = "package app\ndeny contains \"%s\" if input.bad\n";
        Puller puller = follow("", "app: {}");

        server.publish(APP, archive("a.rego", deny.formatted("a"), ".b.rego", deny.formatted("b"), "._a.rego", "?"));
        assertThat(puller.pull().files().modules()).containsOnlyKeys("a.rego", ".b.rego");

        server.publish(APP, archive("a.rego", deny.formatted("a"), "pen_test.rego", deny.formatted("b")));
        assertThatThrownBy(puller::pull).hasMessageContainingAll("pen_test.rego:2", "adds to the rule app.deny");
    }

    @Test
    void aLongPollBringsADeltaOnceAndOutlastsABadBundle() throws Exception {
        server.publish(APP, snapshot("r1", "[1]"));
        Puller puller = follow("", "app: {polling: {long_polling_timeout_seconds: 60}}");
        puller.pull();

        server.publish(APP, new byte[0], delta("r2", "upsert", "/app/list/-"));
        awaitChange();
        assertThat(data(puller)).isEqualTo("{\"app\":{\"list\":[1,9]}}");
        assertThat(puller.pull().revision()).isEqualTo("r2");
        assertThat(server.requests())
                .filteredOn(request -> "\"1\"".equals(request.headers().get("if-none-match")))
                .singleElement()
                .satisfies(
                        request -> assertThat(request.headers().get("prefer")).endsWith(";wait=60"));

        server.publish(APP, new byte[3]);
        awaitChange();
        assertThatThrownBy(puller::pull).hasMessageContaining("not a whole, gzipped tar archive");

        server.publish(APP, snapshot("r4", "[4]"), delta("r4", "upsert", "/app/list/-"));
        awaitChange();
        assertThat(data(puller)).isEqualTo("{\"app\":{\"list\":[4]}}");
    }

    @Test
    void aDeltaThatDoesNotFitIsReplacedByTheSnapshot() throws PullException {
        server.publish(APP, snapshot("r1", "[1]"));
        Puller puller = follow("", "app: {}");
        puller.pull();

        server.publish(APP, snapshot("r2", "[2]"), delta("r2", "remove", "/app/missing"));
        assertThat(data(puller)).isEqualTo("{\"app\":{\"list\":[2]}}");

        server.publish(APP, delta("r3", "remove", "/other"));
        assertThatThrownBy(puller::pull).hasMessage("patch.json: data[0] has a path outside the roots [app]");
    }

    @Test
    void aSigningBlockRefusesWhatIsNotSigned() throws PullException {
        byte[] signed = OpaTool.build(
                PolicyFolder.named("signed")
                        .file(".manifest", ROOTS.formatted("r1"))
                        .file("app/rules.rego", RULES),
                "--signing-alg",
                "HS256",
                "--signing-key",
                "s3cret");
        String keys = "\nkeys: {main: {algorithm: HS256, key: '${TOKEN}'}}";
        server.publish(APP, signed);
        Puller strict = follow("", "app: {signing: {keyid: main}}" + keys);
        Puller lenient = follow("", "app: {signing: {keyid: main, allow_unsigned_delta_bundles: true}}" + keys);
        assertThat(strict.pull().revision())
                .isEqualTo(lenient.pull().revision())
                .isEqualTo("r1");
        assertThatThrownBy(follow("", "app: {}")::pull).hasMessageContaining("no key is configured");

        server.publish(APP, delta("r2", "upsert", "/app/x"));
        assertThatThrownBy(strict::pull).hasMessageContaining("must be signed, but is a delta");
        assertThat(data(lenient)).isEqualTo("{\"app\":{\"x\":9}}");

        server.publish(APP, snapshot("r3", "[]"));
        assertThatThrownBy(lenient::pull).hasMessageContaining("must be signed");
    }

    @Test
    void aBundleThatOpaBuiltForWasmIsRefused() {
        server.publish(APP, OpaTool.build(folder.file("rules.rego", RULES), "-t", "wasm", "-e", "app/allow"));

        assertThatThrownBy(follow("", "app: {}")::pull).hasMessageContaining("without -t wasm");
    }

    @Test
    void theBundlesOfOneFileAreOnePolicy() throws PullException {
        server.publish(
                APP, archive(".manifest", ROOTS.formatted("a"), "p.rego", RULES + "r := data.system.bundles.app"));
        folder.file("bans.tar.gz", archive(".manifest", "{\"roots\": [\"bans\"]}", "bans/data.yaml", "[eve]"));
        Puller puller = follow("", "app: {}\n  bans: {resource: 'file://%s/bans.tar.gz'}".formatted(folder.root()));

        assertThat(puller.pull().files().modules()).containsOnlyKeys("app/p.rego");
        assertThat(data(puller))
                .startsWith("{\"bans\":[\"eve\"],\"system\":{\"bundles\":{\"app\":{\"manifest\":{\"revision\":\"a\"");

        folder.file("bans.tar.gz", archive("bans/data.yaml", "[]"));
        assertThatThrownBy(puller::pull)
                .hasMessageEndingWith("needs roots of its own, but the roots / and /app/ overlap");

        folder.delete("bans.tar.gz");
        assertThatThrownBy(puller::pull).hasMessageMatching("the bundle bans: .* does not exist");
    }

    @Test
    void aTokenFileIsReadForEachRequest() throws PullException {
        server.publish(APP, snapshot("r1", "[]"));
        server.admitOnly(request -> "Token new".equals(request.headers().get("authorization"))
                && "s3cret".equals(request.headers().get("x-key")));
        folder.file("token", "old\n");
        Puller puller = follow(
                ", headers: {X-Key: '${TOKEN}'}, credentials: {bearer: {scheme: Token, token_path: %s/token}}"
                        .formatted(folder.root()),
                "app:");
        assertThatThrownBy(puller::pull).hasMessage("the server answered with status 401");

        folder.file("token", "new\n");

        assertThat(puller.pull().revision()).isEqualTo("r1");
    }

    @Test
    void anOauth2TokenIsKeptUntilItIsRefused() throws Exception {
        try (var issuer = new StubServer()) {
            issuer.on(
                    "POST /token",
                    _ -> new StubServer.Answer(
                            200, "{\"access_token\":\"t" + issuer.requests().size() + "\"}"));
            server.publish(APP, snapshot("r1", "[]"));
            server.admitOnly(request -> "Bearer t2".equals(request.headers().get("authorization")));
            Puller puller = follow(
                    ", credentials: {oauth2: {token_url: '%s/token', client_id: id, client_secret: s, scopes: [a, b]}}"
                            .formatted(issuer.url()),
                    "app:");

            puller.pull();
            puller.pull();

            assertThat(issuer.requests()).hasSize(2);
            assertThat(issuer.requests().getLast().body()).isEqualTo("grant_type=client_credentials&scope=a+b");
        }
    }

    @Test
    void aClientCertificateIsShown() throws Exception {
        folder.file("ca", TestTls.ROOT_PEM).file("cert", TestTls.CLIENT_PEM).file("key", TestTls.KEY_PEM);
        var certificate = new TestCertificate("server", TestKey.RSA).withDnsName("localhost");
        try (var secure = new StubBundleServer(TestTls.listen(certificate, true))) {
            secure.publish(APP, snapshot("r1", "[]"));
            String config = "bundles: {app: {}}\nservices:\n- name: s\n  url: %s\n  tls: {ca_cert: %s/ca}\n"
                    .formatted(secure.url().replace("http://127.0.0.1", "https://localhost"), folder.root());
            String client =
                    "  credentials: {client_tls: {cert: %1$s/cert, private_key: %1$s/key}}".formatted(folder.root());

            assertThatThrownBy(follow(config)::pull).isInstanceOf(PullException.class);
            assertThat(follow(config + client).pull().revision()).isEqualTo("r1");
        }
    }

    @Test
    void discoveryNamesTheBundles() throws PullException {
        server.publish("/eu", snapshot("eu", "[]"));
        server.publish(APP, snapshot("app", "[]"));
        server.publish(
                "/disco",
                archive(
                        "d.rego",
                        "package d\nconfig := {\"bundles\": {\"app\": {\"resource\": opa.runtime().config.labels.region}}}"));
        String boot = "services: {s: {url: '%s'}}\nlabels: {region: eu}\ndiscovery: {resource: disco%s}";
        assertThat(follow(boot.formatted(server.url(), ", decision: d/config"))
                        .pull()
                        .revision())
                .isEqualTo("eu");

        Puller puller = follow(boot.formatted(server.url(), ""));
        server.publish(
                "/disco",
                archive("data.yaml", "bundles: {app: {}}\nservices: {s: {url: '%s/moved'}}".formatted(server.url())));
        assertThat(puller.pull().revision()).isEqualTo("app");

        server.publish(
                "/disco",
                archive("data.yaml", "bundles: {app: {resource: 'file://%s/x.tar.gz'}}".formatted(folder.root())));
        assertThatThrownBy(puller::pull)
                .hasMessage("discovery: bundles.app.resource names a file, which only the config file itself may do");
    }

    @Test
    void keysThatNothingReadsAreNamed() {
        OpaConfig config = config("""
                services: {s: {url: 'https://bundles.example', response_header_timeout_seconds: 5}}
                bundles: {app: {persist: true}}
                decision_logs: {console: true}
                labels: {a: b}
                """);

        assertThat(config.ignored())
                .containsExactly(
                        "bundles.app.persist", "decision_logs", "labels", "services.s.response_header_timeout_seconds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: oci                                  | {}                     | 1: services.s.type is oci
            credentials: {s3_signing: {}}              | {}                     | 1: services.s.credentials.s3_signing is not a known key
            credentials: {bearer: {token: "${UNSET}"}} | {}                     | 1: services.s.credentials.bearer.token names a variable that is not set
            tls: {ca_cert: missing.pem}                | {}                     | missing.pem does not exist
            name: s                                    | {service: t}           | 2: bundles.app.service must be one of the services [s]
            name: s                                    | {signing: {keyid: k}}  | 2: bundles.app.signing needs its key among the keys
            name: s                                    | {signing: {scop: a}}   | 2: bundles.app.signing.scop is not a known key
            name: s                                    | {size_limit_bytes: x}  | 2: bundles.app.size_limit_bytes must be a whole number
            """)
    void aMistakeIsRefusedWithItsPlace(String service, String bundle, String message) {
        String text =
                "services: {s: {url: 'https://bundles.example', %s}}\nbundles: {app: %s}".formatted(service, bundle);

        assertThatThrownBy(() -> config(text))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    private Puller follow(String service, String bundles) {
        return follow("services: {s: {url: '%s/'%s}}\nbundles:\n  %s".formatted(server.url(), service, bundles));
    }

    private Puller follow(String config) {
        pullers.add(Puller.of(config(config), TOOLS, changes::release));
        return pullers.getLast();
    }

    private OpaConfig config(String text) {
        return OpaConfig.read(folder.file("opa.yaml", text).root().resolve("opa.yaml"), SETTINGS);
    }

    private void awaitChange() throws InterruptedException {
        assertThat(changes.tryAcquire(60, SECONDS)).isTrue();
    }

    private static String data(Puller puller) throws PullException {
        return puller.pull().files().find(PolicyFiles.DATA).orElseThrow().text();
    }

    private static byte[] snapshot(String revision, String list) {
        return archive(".manifest", ROOTS.formatted(revision), "app/rules.rego", RULES, "app/list/data.json", list);
    }

    private static byte[] delta(String revision, String op, String path) {
        String patch = "{\"data\": [{\"op\": \"%s\", \"path\": \"%s\", \"value\": 9}]}".formatted(op, path);
        return archive(".manifest", ROOTS.formatted(revision), "patch.json", patch);
    }
}
