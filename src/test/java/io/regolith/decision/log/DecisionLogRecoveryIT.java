package io.regolith.decision.log;

import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.regolith.database.Database;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.PolicyFolder;
import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The log through outages, stops and kills. The test holds the database, so that it can get in the service's way. */
@Tag("slow")
class DecisionLogRecoveryIT {
    private static final PolicyFolder POLICIES = PolicyFolder.named("kept").policy("log/kept/1.0", "allow := true");
    private static final Service SERVICE = new Service(POLICIES.root().toString());
    private static final PolicyClient POLICY = SERVICE.policy("kept/log/kept/1.0");
    private static Database database;

    private final Set<String> answered = ConcurrentHashMap.newKeySet();

    @BeforeAll
    static void startDatabase() {
        database = Database.open(Scratch.folder().resolve("home"), Optional.empty());
        SERVICE.set(
                "REGOLITH_DATABASE_URL",
                "%s?user=%s&password=%s".formatted(database.jdbcUrl(), database.user(), database.password()));
    }

    @AfterAll
    static void stopDatabase() {
        SERVICE.close();
        database.close();
    }

    @Test
    void bufferedRecordsOutlastOutagesAndAStopWithoutDuplicates() throws SQLException, IOException {
        SERVICE.close();
        SERVICE.set("REGOLITH_DECISIONS_MODE", "buffered").start();
        execute("TRUNCATE decision");

        execute("ALTER TABLE decision RENAME TO away");
        decide(5);
        eventually(() -> status().body("spillBytes", greaterThan(0), "backlog", is(5)));
        execute("ALTER TABLE away RENAME TO decision");
        eventually(() -> status().body("spillBytes", is(0), "backlog", is(0), "stored", is(5), "dropped", is(0)));

        try (Connection blocker = connect();
                Statement sql = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            sql.execute("LOCK TABLE decision");
            eventually(() -> {
                decide(1);
                status().body("spillBytes", greaterThan(0));
            });
            underLoad(SERVICE::stop);
        }
        // The first spilled batches are there twice, as after a crash between a commit and the file's removal.
        Path spilled = spillFiles().getFirst();
        Files.copy(spilled, spilled.resolveSibling("0-again.spill"));
        SERVICE.set("REGOLITH_DECISIONS_MAX_SIZE", "4MiB")
                .set("REGOLITH_DECISIONS_MAX_SPILL", "1KiB")
                .set("REGOLITH_DECISIONS_WHEN_FULL", "refuse")
                .start();
        eventually(() -> status().body("spillBytes", is(0), "dropped", is(0)));
        assertThat(storedIds()).containsAll(answered);

        // These go on with the running service, since a start is costly.
        aFullSpillRefusesDecisionsUntilItHasRoom();
        theOldestRecordsGoByAgeAndBySize();
    }

    private void aFullSpillRefusesDecisionsUntilItHasRoom() throws SQLException {
        execute("ALTER TABLE decision RENAME TO away");
        answered.add(POLICY.evaluate('"' + "x".repeat(2000) + '"')
                .statusCode(200)
                .extract()
                .header("Regolith-Decision-Id"));
        eventually(() -> status().body("spillBytes", greaterThan(0)));
        POLICY.evaluate("{}").statusCode(503);

        execute("ALTER TABLE away RENAME TO decision");
        eventually(() -> status().body("spillBytes", is(0), "dropped", is(0), "refused", is(1)));
        decide(1);
        eventually(() -> assertThat(storedIds()).containsAll(answered));
    }

    private void theOldestRecordsGoByAgeAndBySize() throws SQLException {
        execute("TRUNCATE decision");
        decide(1);
        eventually(() -> assertThat(storedIds()).hasSize(1));
        String expired =
                IdTimes.firstAt(Instant.now().minus(Duration.ofDays(31))).toString();
        execute("UPDATE decision SET id = '" + expired + "'");
        eventually(() -> assertThat(storedIds()).isEmpty());

        POLICY.evaluate('"' + "x".repeat(5 << 20) + '"').statusCode(200);
        eventually(() -> status().body("backlog", is(0)));
        eventually(() -> assertThat(storedIds()).isEmpty());

        answered.clear();
        decide(3);
        eventually(() -> assertThat(storedIds()).containsExactlyInAnyOrderElementsOf(answered));
    }

    @Test
    void aDurableLogLosesNoAnsweredDecisionToAKill() throws SQLException {
        SERVICE.close();
        SERVICE.set("REGOLITH_DECISIONS_MODE", "durable")
                .set("REGOLITH_DECISIONS_MAX_SIZE", "1GiB")
                .start();
        decide(1);

        execute(
                "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE application_name = 'regolith decision log'");
        decide(1);

        execute("ALTER TABLE decision RENAME TO away");
        POLICY.evaluate("{}").statusCode(503).header("Regolith-Decision-Id", nullValue());
        status().body("refused", is(1), "backlog", is(0));
        execute("ALTER TABLE away RENAME TO decision");

        underLoad(SERVICE::kill);
        assertThat(storedIds()).containsAll(answered);
    }

    private void decide(int times) {
        for (int count = 0; count < times; count++) {
            answered.add(POLICY.evaluate("{}").statusCode(200).extract().header("Regolith-Decision-Id"));
        }
    }

    /** Ends the service while many clients are asking it. */
    private void underLoad(Runnable ending) {
        try (HttpClient http = HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .build();
                ExecutorService clients = Executors.newVirtualThreadPerTaskExecutor()) {
            IntStream.range(0, 16).forEach(_ -> clients.execute(() -> askUntilGone(http)));
            try {
                eventually(() -> assertThat(answered.size()).isGreaterThan(500));
            } finally {
                ending.run();
            }
        }
    }

    private void askUntilGone(HttpClient http) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + SERVICE.port() + POLICY.path("evaluation")))
                .build();
        try {
            HttpResponse<Void> answer;
            do {
                answer = http.send(request, HttpResponse.BodyHandlers.discarding());
                answer.headers().firstValue("Regolith-Decision-Id").ifPresent(answered::add);
            } while (answer.statusCode() == 200);
        } catch (IOException _) {
            // The service has ended.
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private static ValidatableResponse status() {
        return SERVICE.http().get("/api/v1/decisions/status").then();
    }

    private static List<Path> spillFiles() throws IOException {
        try (Stream<Path> files = Files.list(SERVICE.home().resolve("decisions"))) {
            return files.toList();
        }
    }

    private static Set<String> storedIds() throws SQLException {
        Set<String> ids = new HashSet<>();
        try (Connection connection = connect();
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery("SELECT id FROM decision")) {
            while (rows.next()) {
                assertThat(ids.add(rows.getString(1)))
                        .as("each id is stored once")
                        .isTrue();
            }
        }
        return ids;
    }

    private static void execute(String command) throws SQLException {
        try (Connection connection = connect();
                Statement sql = connection.createStatement()) {
            sql.execute(command);
        }
    }

    private static Connection connect() throws SQLException {
        return DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
    }
}
