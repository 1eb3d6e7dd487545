package io.regolith.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.database.Database;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.postgresql.Driver;

class DatabaseTimeoutsTest {
    @Test
    void theOperatorsOptionsWin() {
        DatabaseTimeouts timeouts = of("postgres://me@127.0.0.1/db?connect_timeout=42");

        assertThat(Driver.parseURL(timeouts.url(), null))
                .containsAllEntriesOf(Map.of("connectTimeout", "42", "socketTimeout", "16"));
    }

    @Test
    void migrationsGetAPasswordWhereTheDatabaseHasNone() {
        assertThat(of("postgres://me@127.0.0.1/db").quarkusConfiguration().get("quarkus.flyway.password"))
                .isNotEmpty();
    }

    private static DatabaseTimeouts of(String url) {
        return new DatabaseTimeouts(Database.open(Path.of("unused"), Optional.of(url)), Duration.ofSeconds(15));
    }
}
