package io.regolith.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests take turns with one home, so each also shows that the data outlives what the others did. */
class EmbeddedDatabaseTest {
    private static final int NAMELESS = 54_321;

    private static Path home;

    @BeforeAll
    static void createAfterAnInterruptedAttempt(@TempDir Path privateFolder) throws Exception {
        home = privateFolder.resolve("a home's $name");
        Path unfinished = Files.createDirectories(home.resolve("postgres/initdb-1"));
        Files.writeString(unfinished.resolve("PG_VERSION"), "17");
        Files.writeString(home.resolve("postgres/password"), "");

        try (Database database = open();
                Connection connection = connect(database);
                Statement statement = connection.createStatement()) {
            statement.execute("create table kept as select 'grüß' as word");
        }
        assertThat(unfinished).doesNotExist();
    }

    @Test
    void isDurablePrivateAndUnicode() throws Exception {
        try (Database database = open()) {
            assertThat(query(database, "show server_version")).startsWith("17.");
            assertThat(query(database, "show fsync")).isEqualTo("on");
            assertThat(query(database, "show listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(query(database, "select upper('é')")).isEqualTo("É");
            assertThat(query(database, "select string_agg(distinct auth_method, ',') from pg_hba_file_rules"))
                    .isEqualTo("scram-sha-256");
            assertThatThrownBy(() -> DriverManager.getConnection(database.jdbcUrl(), database.user(), "guess"))
                    .hasMessageContaining("password authentication failed");
            assertThat(Files.getPosixFilePermissions(home.resolve("postgres/password")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void stopsWhileAClientIsConnected() throws Exception {
        Database database = open();
        try (Connection connection = connect(database)) {
            database.close();
            assertThat(connection.isValid(5)).isFalse();
            assertThat(pidFile()).doesNotExist();
        }
    }

    @Test
    void refusesASecondUserInThisProcess() throws Exception {
        try (Database first = open()) {
            assertThatThrownBy(EmbeddedDatabaseTest::open).hasMessageContaining("Another Regolith is using " + home);
            assertKeptItsData(first);
        }
    }

    @Test
    void refusesASecondServiceAndTakesOverOnceTheFirstIsKilled() throws Exception {
        Process service = startService();
        try {
            assertThatThrownBy(EmbeddedDatabaseTest::open).hasMessageContaining("Another Regolith is using " + home);
        } finally {
            service.destroyForcibly().waitFor();
        }
        ProcessHandle orphan = server();

        try (Database database = open()) {
            assertThat(orphan.info().commandLine()).isEmpty();
            assertKeptItsData(database);
        }
    }

    @Test
    void recoversWhenTheServerIsKilledToo() throws Exception {
        startService().destroyForcibly().waitFor();
        server().destroyForcibly();

        try (Database database = open()) {
            assertKeptItsData(database);
        }
    }

    @Test
    void leavesAloneAProcessThatHasTheOldNumber() throws Exception {
        Process stranger = new ProcessBuilder("sleep", "600").start();
        try {
            Files.writeString(pidFile(), stranger.pid() + "\n" + pidFile().getParent() + "\n");
            try (Database database = open()) {
                assertKeptItsData(database);
            }
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            stranger.destroy();
        }
    }

    @Test
    void runsAsNobodyWhereRootGetsNoNamespace() throws Exception {
        assumeOtherUsersAreAtHand();
        try (Database database = EmbeddedDatabase.start(home, List.of(Account.NOBODY))) {
            assertKeptItsData(database);
            assertThat(Files.getAttribute(pidFile(), "unix:uid")).isEqualTo(65534);
        }
        try (Database database = EmbeddedDatabase.start(home.resolve("new"), List.of(Account.NOBODY))) {
            assertThat(query(database, "select current_user")).isEqualTo("regolith");
        }
    }

    @Test
    void tellsAUserWithoutANameOrANamespaceWhatToDo(@TempDir Path other) throws Exception {
        assumeOtherUsersAreAtHand();
        Path cache = other.resolve("cache");
        Files.setAttribute(other, "unix:uid", NAMELESS);
        ProcessBuilder service = Account.NOBODY.command(serviceCommand(other)).redirectErrorStream(true);
        service.command().replaceAll(word -> word.startsWith("--reuid=") ? "--reuid=" + NAMELESS : word);
        service.environment().putAll(Map.of("PATH", other.toString(), "XDG_CACHE_HOME", cache.toString()));

        Process process = service.start();
        process.getOutputStream().close();

        assertThat(process.inputReader(UTF_8).readAllAsString())
                .contains("Add this user to /etc/passwd, or set REGOLITH_DATABASE_URL");
    }

    @Test
    void saysWhatToDoWhenNoAccountWorks() {
        assertThatThrownBy(() -> EmbeddedDatabase.start(home, List.of()))
                .hasMessageContaining("Run Regolith as an ordinary user, or set REGOLITH_DATABASE_URL");
    }

    @Test
    void keepsDataWhosePasswordIsLost(@TempDir Path other) throws Exception {
        Path data = Files.createDirectories(other.resolve("postgres/data"));

        assertThatThrownBy(() -> Database.open(other, Optional.empty())).hasMessageContaining("password, is missing");
        assertThat(data).exists();
    }

    /** A service that holds the database until it is killed. */
    static final class Service {
        private Service() {}

        static void main(String[] arguments) throws IOException {
            try (Database _ = Database.open(Path.of(arguments[0]), Optional.empty())) {
                System.out.println("ready");
                System.in.readAllBytes();
            }
        }
    }

    private static void assumeOtherUsersAreAtHand() {
        assumeTrue(Account.candidates().contains(Account.NOBODY), "needs root");
        try {
            Account.firstUsable(List.of(Account.NOBODY), home, home);
        } catch (DatabaseException e) {
            abort("needs setpriv");
        }
    }

    private static String[] serviceCommand(Path serviceHome) {
        return new String[] {
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Service.class.getName(),
            serviceHome.toString()
        };
    }

    private static Process startService() throws IOException {
        Process service = new ProcessBuilder(serviceCommand(home))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(service.inputReader(UTF_8).readLine()).isEqualTo("ready");
        return service;
    }

    private static Database open() {
        return Database.open(home, Optional.empty());
    }

    private static Path pidFile() {
        return home.resolve("postgres/data/postmaster.pid");
    }

    private static ProcessHandle server() throws IOException {
        return ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile()).getFirst()))
                .orElseThrow();
    }

    private static void assertKeptItsData(Database database) throws SQLException {
        assertThat(query(database, "select word from kept")).isEqualTo("grüß");
    }

    private static Connection connect(Database database) throws SQLException {
        return DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
    }

    private static String query(Database database, String sql) throws SQLException {
        try (Connection connection = connect(database);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }
}
