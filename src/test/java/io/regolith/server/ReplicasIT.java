package io.regolith.server;

import static io.regolith.testing.service.Waiting.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import io.regolith.compile.Opa;
import io.regolith.database.Database;
import io.regolith.testing.service.GitHttpServer;
import io.regolith.testing.service.GitRepository;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.restassured.response.ValidatableResponse;
import java.net.URI;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two services on one outside database: one that hears notifications and never polls, and one that polls often. */
class ReplicasIT {
    /** With what Quarkus's configuration and a URL would each take for syntax. */
    private static final String PASSWORD = "p@ss/${word}$$\\$,x";

    private static final GitRepository GIT = new GitRepository("policies");

    private static Database database;
    private static Service listening;
    private static Service polling;

    @BeforeAll
    static void start() throws SQLException {
        database = Database.open(Scratch.folder(), Optional.empty());
        sql("CREATE ROLE replica SUPERUSER LOGIN PASSWORD '" + PASSWORD + "'");
        URI address = URI.create(database.jdbcUrl().substring("jdbc:".length()));
        String url = "postgres://replica:%s@%s%s"
                .formatted(URLEncoder.encode(PASSWORD, UTF_8), address.getAuthority(), address.getPath());
        listening =
                new Service(GIT.url()).set("REGOLITH_DATABASE_URL", url).set("REGOLITH_CATALOG_POLL_INTERVAL", "1h");
        polling =
                new Service(GIT.url()).set("REGOLITH_DATABASE_URL", url).set("REGOLITH_CATALOG_POLL_INTERVAL", "200ms");
        listening.start();
        polling.start();
    }

    @AfterAll
    static void stop() {
        listening.close();
        polling.close();
        database.close();
    }

    @Test
    void aChangeReachesAReplicaByNotificationAlsoAfterItsConnectionsWereCut() throws SQLException {
        GIT.push(files -> files.policy("a/heard/1", "_ := 1"));
        polling.sync("policies").statusCode(200);
        eventually(() -> listening.policy("policies/a/heard/1").evaluate("{}").statusCode(200));

        sql("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = 'replica'");
        eventually(() -> polling.policy("policies/a/heard/1").lock().statusCode(200));

        eventually(() -> listening.policy("policies/a/heard/1").evaluate("{}").statusCode(403));
    }

    @Test
    void replicasThatWriteDataTogetherLoseNoneOfIt() {
        listening.http().body("[]").put("/opa/v1/data/numbers").then().statusCode(204);

        List<CompletableFuture<Void>> writes = IntStream.range(0, 12)
                .mapToObj(number -> CompletableFuture.runAsync(
                        () -> append(number % 2 == 0 ? listening : polling, number), Thread::startVirtualThread))
                .toList();
        writes.forEach(CompletableFuture::join);

        for (Service replica : List.of(listening, polling)) {
            eventually(
                    () -> assertThat(replica.http().get("/opa/v1/data/numbers").<List<Integer>>path("result"))
                            .containsExactlyInAnyOrderElementsOf(
                                    IntStream.range(0, 12).boxed().toList()));
        }
    }

    /** With enough ballast that the stored writes are folded on the way. */
    private static void append(Service replica, int number) {
        String patch = """
                [{"op": "add", "path": "/numbers/-", "value": %d}, {"op": "add", "path": "/ballast", "value": "%s"}]""";
        replica.http()
                .body(patch.formatted(number, "x".repeat(300_000)))
                .patch("/opa/v1/data")
                .then()
                .statusCode(204);
    }

    @Test
    void theDatabaseRefusesToRewriteTheAuditTrail() {
        for (String command :
                List.of("UPDATE audit_event SET actor = ''", "DELETE FROM audit_event", "TRUNCATE audit_event")) {
            assertThatThrownBy(() -> sql(command)).hasMessageContaining("append-only");
        }
    }

    @Test
    void aChangeWithoutANotificationIsFoundByPolling() throws SQLException {
        GIT.push(files -> files.policy("a/polled/1", "_ := 1"));
        polling.sync("policies").statusCode(200);

        changeSilently("polled", "locked = true");

        eventually(() -> polling.policy("policies/a/polled/1").evaluate("{}").statusCode(403));
    }

    @Test
    void replicasThatFirstNeedTheBundleKeyTogetherShareOne() {
        GIT.push(files -> files.policy("a/signed/1", "_ := 1").file("a/signed/1/export-config.json", "{}"));
        polling.sync("policies").statusCode(200);
        listening.sync("policies").statusCode(200);

        List<CompletableFuture<String>> keys = Stream.of(listening, polling)
                .map(replica -> CompletableFuture.supplyAsync(
                        () -> replica.http()
                                .get("/policy/policies/a/signed/1/key")
                                .<String>path("x"),
                        Thread::startVirtualThread))
                .toList();

        assertThat(keys.getFirst().join()).isNotEmpty().isEqualTo(keys.getLast().join());
    }

    @Test
    void aCallerReadsItsOwnWriteOnAReplicaThatHasNotHeardOfIt() throws SQLException {
        GIT.push(files -> files.policy("a/demanded/1", "_ := 1"));
        String synced = polling.sync("policies").statusCode(200).extract().header("Regolith-State");
        demand(synced).statusCode(200);

        changeSilently("demanded", "locked = true");
        int newest = polling.http().get("/api/v1/replicas").path("state");

        assertThat(newest).isGreaterThan(Integer.parseInt(synced));
        demand(String.valueOf(newest)).statusCode(403);
        demand(String.valueOf(newest + 1000)).statusCode(503).header("Retry-After", "1");
        demand("latest").statusCode(400);
    }

    @Test
    void theListShowsWhichReplicaIsBehind() throws SQLException {
        String current = "replicas.find { it.name.endsWith(':%d') }.current";
        GIT.push(files -> files.policy("a/listed/1", "_ := 1"));
        polling.sync("policies").statusCode(200);
        eventually(() -> polling.http().get("/api/v1/replicas").then().body("replicas.current", contains(true, true)));

        changeSilently("listed", "locked = true");

        eventually(() -> polling.http()
                .get("/api/v1/replicas")
                .then()
                .body(current.formatted(polling.port()), is(true), current.formatted(listening.port()), is(false)));
    }

    @Test
    void simultaneousSyncsActivateACommitOnce() {
        GIT.push(files -> files.policy("a/once/1", "_ := 1"));
        String outcome = polling.policy("policies/a/once/1").inSyncAnswer() + ".outcome";

        List<CompletableFuture<String>> syncs = Stream.of(listening, polling)
                .map(replica -> CompletableFuture.supplyAsync(
                        () -> replica.sync("policies").extract().<String>path(outcome), Thread::startVirtualThread))
                .toList();

        assertThat(syncs).map(CompletableFuture::join).containsExactlyInAnyOrder("activated", "unchanged");
        assertThat(listening.policy("policies/a/once/1").result("{}")).isEqualTo("1");
        assertThat(polling.policy("policies/a/once/1").result("{}")).isEqualTo("1");
    }

    @Test
    void wasmFromAnotherOpaIsCompiledAgainAndBrokenWasmFailsClosed() throws SQLException {
        GIT.push(files -> files.policy("a/older/1", "_ := 1").policy("a/damaged/1", "_ := 1"));
        polling.sync("policies").statusCode(200);
        listening.stop();
        sql("""
                UPDATE revision SET wasm_digest = files ->> 'policy.rego', opa_version = CASE name WHEN 'older' THEN '0.1.0' ELSE opa_version END
                FROM policy WHERE policy.id = policy_id AND name IN ('older', 'damaged')""");

        listening.start();

        assertThat(listening.policy("policies/a/older/1").result("{}")).isEqualTo("1");
        listening.policy("policies/a/older/1").revisions().body("revisions.opaVersion", contains(Opa.VERSION));
        listening.policy("policies/a/damaged/1").evaluate("{}").statusCode(503);
    }

    @Test
    void aSourceFromTheApiIsFollowedByEveryReplica() {
        var added = new GitRepository("added");
        try (var server = new GitHttpServer(added)) {
            listening
                    .http()
                    .contentType("application/json")
                    .body(Map.of("url", server.url(), "token", GitHttpServer.TOKEN))
                    .post("/api/v1/sources")
                    .then()
                    .statusCode(201);
            String commit = added.push(files -> files.policy("a/added/1", "_ := 1"));

            polling.sync("added").statusCode(200);
            assertThat(polling.policy("added/a/added/1").result("{}")).isEqualTo("1");
            listening.http().get("/api/v1/sources/added").then().body("commit", is(commit));

            polling.http().delete("/api/v1/sources/added").then().statusCode(204);
            listening.sync("added").statusCode(404);
        }
    }

    @Test
    void aCommitWhoseDeletionsFailChangesNothing() throws SQLException {
        var whole = new GitRepository("whole");
        whole.push(files -> files.policy("a/kept/1", "_ := 1").policy("a/gone/1", "_ := 1"));
        try (var server = new GitHttpServer(whole)) {
            Map<String, String> source =
                    Map.of("url", server.url(), "token", GitHttpServer.TOKEN, "onDelete", "retire");
            polling.http().contentType("application/json").body(source).post("/api/v1/sources");
            polling.sync("whole").statusCode(200);
            sql("ALTER TABLE policy ADD CONSTRAINT in_the_way CHECK (NOT retired) NOT VALID");
            whole.push(files -> files.policy("a/kept/1", "_ := 2").delete("a/gone/1/policy.rego"));

            polling.sync("whole").statusCode(503);
            assertThat(polling.policy("whole/a/kept/1").result("{}")).isEqualTo("1");

            sql("ALTER TABLE policy DROP CONSTRAINT in_the_way");
            polling.sync("whole").statusCode(200);
            assertThat(polling.policy("whole/a/kept/1").result("{}")).isEqualTo("2");
            polling.policy("whole/a/gone/1").evaluate("{}").statusCode(404);
        }
    }

    private static ValidatableResponse demand(String state) {
        return listening
                .http()
                .header("Regolith-Min-State", state)
                .get(listening.policy("policies/a/demanded/1").path("evaluation"))
                .then();
    }

    private static void changeSilently(String name, String assignment) throws SQLException {
        sql("""
                WITH raised AS (UPDATE catalog_counter SET change = change + 1 RETURNING change)
                UPDATE policy SET %s, change = raised.change FROM raised WHERE name = '%s'""".formatted(assignment, name));
    }

    private static void sql(String command) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
                Statement statement = connection.createStatement()) {
            statement.execute(command);
        }
    }
}
