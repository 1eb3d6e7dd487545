package io.regolith.server;

import io.regolith.database.Database;
import java.time.Duration;
import java.util.Map;

/** Bounds every wait for the database, so that one that hangs looks like one that is down. */
record DatabaseTimeouts(Database database, Duration timeout) {
    /** A migration may rebuild an index of the decision log. */
    private static final Duration MIGRATION_TIMEOUT = Duration.ofHours(1);

    /** For the pool and for sessions. The driver waits a little longer than the server, whose error says more. */
    String url() {
        return urlWith(timeout.plusSeconds(1));
    }

    Map<String, String> quarkusConfiguration() {
        return Map.of(
                "quarkus.datasource.jdbc.url",
                url(),
                "quarkus.flyway.jdbc-url",
                urlWith(MIGRATION_TIMEOUT),
                "quarkus.flyway.username",
                database.user(),
                // Quarkus insists on one, and a server that asks for none never sees it.
                "quarkus.flyway.password",
                database.password().isEmpty() ? "none" : database.password(),
                "quarkus.datasource.jdbc.acquisition-timeout",
                seconds(timeout.dividedBy(3)) + "s",
                // Short, since a request may try several dead connections before it opens a new one.
                "quarkus.datasource.jdbc.validation-query-timeout",
                "1s",
                // The second frees what a frozen replica has locked, such as the turn to write.
                "quarkus.datasource.jdbc.new-connection-sql",
                "SET statement_timeout = %d; SET idle_in_transaction_session_timeout = %d"
                        .formatted(timeout.toMillis(), timeout.multipliedBy(2).toMillis()));
    }

    /** The driver takes the last of two equal options, so the operator's win. */
    private String urlWith(Duration silence) {
        String[] parts = database.jdbcUrl().split("\\?", 2);
        long connect = seconds(timeout.dividedBy(3));
        return "%s?connectTimeout=%d&loginTimeout=%d&socketTimeout=%d&tcpKeepAlive=true%s"
                .formatted(
                        parts[0], connect, seconds(timeout), seconds(silence), parts.length > 1 ? "&" + parts[1] : "");
    }

    /** Rounds up, because the driver takes 0 for no limit. */
    private static long seconds(Duration duration) {
        return Math.ceilDiv(duration.toMillis(), 1000);
    }
}
