package io.regolith.jobs;

import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nats.client.Nats;
import io.regolith.database.Database;
import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.NatsServer;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.regolith.testing.service.Sibling;
import io.restassured.path.json.JsonPath;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Two replicas share one queue. Only one has NATS, which is down at the start. Both may call {@code localhost} by its
 * name, but not by its address.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SharedQueueIT {
    private static final GitRepository GIT = new GitRepository("policies");
    private static final NatsServer NATS = new NatsServer();

    private static Database database;
    private static Service withNats;
    private static Service plain;

    @AutoClose
    private final Sibling sibling = new Sibling();

    @BeforeAll
    static void start() throws SQLException {
        database = Database.open(Scratch.folder(), Optional.empty());
        sql("CREATE ROLE replica SUPERUSER LOGIN PASSWORD 'replica'");
        plain = replica().start();
        withNats = replica()
                .set("NATS_ADDR", NATS.url("service"))
                .set("NATS_SUBJECT", "external")
                .start();
    }

    @AfterAll
    static void stop() {
        withNats.close();
        plain.close();
        NATS.close();
        database.close();
    }

    @Test
    @Order(1)
    void natsGetsEachChangeOnceHoweverLongItWasDownOrRefused() throws Exception {
        assumeTrue(NatsServer.isInstalled(), "nats-server is not installed; on Debian: apt-get install nats-server");
        publish("heard", "").lock().statusCode(200);
        eventually(() -> assertThat(withNats.log()).contains("Cannot publish to NATS"));

        NATS.start();
        eventually(() -> assertThat(count("job WHERE last_error ILIKE '%permissions violation%'"))
                .isPositive());
        List<JsonPath> events = new CopyOnWriteArrayList<>();
        io.nats.client.Connection listener = Nats.connect(NATS.url("listener"));
        try {
            listener.createDispatcher(message -> events.add(JsonPath.from(new String(message.getData(), UTF_8))))
                    .subscribe("external");
            listener.flush(null);
            NATS.letTheServicePublish();
            eventually(() -> assertThat(count("job WHERE kind = 'nats'")).isZero());
            eventually(() -> assertThat(events).hasSize(2));
        } finally {
            listener.close();
        }

        assertThat(events).map(event -> event.getString("id")).doesNotHaveDuplicates();
        assertThat(events.getFirst().<String, Object>getMap(""))
                .containsEntry("specversion", "1.0")
                .containsEntry("source", "policy")
                .containsEntry("type", "update_policy")
                .containsEntry("datacontenttype", "application/json")
                .containsEntry("data", Map.of("repository", "policies", "group", "a", "name", "heard", "version", "1"));
        assertThat(Instant.parse(events.getFirst().getString("time"))).isInThePast();
        assertThat(withNats.log()).doesNotContain(NatsServer.PASSWORD);
    }

    @Test
    @Order(2)
    void eachChangeIsDeliveredByOneReplica() {
        PolicyClient policy = publish("once", "");
        policy.subscribe(allowedUrl()).statusCode(200);

        for (int round = 0; round < 10; round++) {
            policy.lock().statusCode(200);
            withNats.policy(policy.id()).unlock().statusCode(200);
        }

        awaitNoWebhookJobs();
        assertThat(sibling.requests()).hasSize(20);
    }

    @Test
    @Order(3)
    void downloadsReachBothReplicasWithinTheGuardAndTheSizeLimit() {
        sibling.answer(200, "{\"n\": 5}");
        PolicyClient refused = publish("refused", sibling.url());
        refused.subscribe(sibling.url()).statusCode(200);
        eventually(() -> refused.evaluate("{}").statusCode(503).body("message", containsString("EGRESS_ALLOW")));
        refused.lock().statusCode(200);
        eventually(() ->
                refused.get("subscriptions").body("subscriptions.lastError", contains(containsString("EGRESS_ALLOW"))));
        assertThat(sibling.requests()).isEmpty();

        sibling.answer(200, "{\"n\": 5}" + " ".repeat(1024));
        PolicyClient policy = publish("downloaded", allowedUrl());
        eventually(() -> policy.evaluate("{}").statusCode(503).body("message", containsString("1024")));

        sibling.answer(200, "{\"n\": 5}");
        eventually(() -> assertThat(policy.result("{}")).isEqualTo("5"));
        eventually(() -> assertThat(withNats.policy(policy.id()).result("{}")).isEqualTo("5"));
    }

    @Test
    @Order(4)
    void aJobThatOutlastsItsLeaseIsNotTakenOverWhileItsReplicaLives() {
        PolicyClient policy = publish("slow", "");
        policy.subscribe(allowedUrl()).statusCode(200);
        sibling.stall();

        policy.lock().statusCode(200);

        sibling.awaitRequests(1);
        eventually(() -> assertThat(count("job WHERE kind = 'webhook' AND enqueued_at < now() - interval '4s'"))
                .isOne());
        sibling.resume();
        awaitNoWebhookJobs();
        assertThat(sibling.requests()).hasSize(1);
    }

    @Test
    @Order(5)
    void aWebhookThatKeepsFailingIsGivenUp() throws SQLException {
        PolicyClient policy = publish("hopeless", "");
        policy.subscribe(allowedUrl()).statusCode(200);
        sibling.answer(500, "");
        policy.lock().statusCode(200);
        sibling.awaitRequests(2);

        sql("UPDATE job SET enqueued_at = now() - interval '24h' WHERE kind = 'webhook'");

        awaitNoWebhookJobs();
        assertThat(plain.log() + withNats.log()).contains("Gave up notifying tester");
    }

    @Test
    @Order(6)
    void aReplicaTakesOverFromOneThatDiedAndOutlivesADatabaseOutage() throws SQLException {
        PolicyClient policy = publish("orphan", "");
        policy.subscribe(allowedUrl()).statusCode(200);
        sibling.stall();
        withNats.stop();
        policy.lock().statusCode(200);
        sibling.awaitRequests(1);

        plain.kill();
        sql("INSERT INTO job (kind, lane, payload) SELECT 'unhandled', 'full', n FROM generate_series(1, 60) n");
        withNats.set("REGOLITH_JOBS_MAX_BACKLOG", "50").start();
        sibling.awaitRequests(2);

        sql("ALTER ROLE replica NOLOGIN");
        sql("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = 'replica'");
        sibling.resume();
        eventually(() -> assertThat(withNats.log()).contains("Background jobs wait"));
        sql("ALTER ROLE replica LOGIN");

        awaitNoWebhookJobs();
        assertThat(sibling.requests()).hasSize(2);
        assertThat(withNats.policy("policies/a/downloaded/1").result("{}")).isEqualTo("5");
    }

    /** A replica trims when it starts, so this looks at what the restart above left. */
    @Test
    @Order(7)
    void aBacklogOverTheLimitLosesItsOldestJobs() throws SQLException {
        assertThat(count("job WHERE lane = 'full'")).isEqualTo(50);
        assertThat(count("job WHERE lane = 'full' AND payload::int > 10")).isEqualTo(50);
    }

    private static Service replica() {
        URI address = URI.create(database.jdbcUrl().substring("jdbc:".length()));
        return new Service(GIT.url())
                .set(
                        "REGOLITH_DATABASE_URL",
                        "postgres://replica:replica@" + address.getAuthority() + address.getPath())
                .set("REGOLITH_EGRESS_ALLOW", "localhost")
                .set("REGOLITH_JOBS_LEASE", "3s")
                .set("REGOLITH_WEBHOOK_TIMEOUT", "2m")
                .set("REGOLITH_REFRESH_MAX_SIZE", "1KiB");
    }

    private String allowedUrl() {
        return sibling.url().replace("127.0.0.1", "localhost");
    }

    /** Syncs a new policy on the replica without NATS. It downloads its data unless the URL is empty. */
    private static PolicyClient publish(String name, String dataUrl) {
        String config = dataUrl.isEmpty() ? "" : """
                {"url": "%s", "method": "GET", "period": "24h"}""".formatted(dataUrl);
        GIT.push(files ->
                files.policy("a/" + name + "/1", "_ := data.n").file("a/" + name + "/1/data-config.json", config));
        plain.sync("policies").statusCode(200);
        return plain.policy("policies/a/" + name + "/1");
    }

    private static void awaitNoWebhookJobs() {
        eventually(() -> assertThat(count("job WHERE kind = 'webhook'")).isZero());
    }

    private static long count(String rows) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("SELECT count(*) FROM " + rows)) {
            result.next();
            return result.getLong(1);
        }
    }

    private static void sql(String command) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(command);
        }
    }

    private static Connection connect() throws SQLException {
        return DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
    }
}
