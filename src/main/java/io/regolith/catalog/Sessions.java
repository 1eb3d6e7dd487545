package io.regolith.catalog;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.postgresql.ds.PGSimpleDataSource;

/** Connections outside the pool, for state that belongs to a session and must end with it: locks and listening. */
@Singleton
public final class Sessions {
    private final PGSimpleDataSource database = new PGSimpleDataSource();

    Sessions(
            @ConfigProperty(name = "quarkus.datasource.jdbc.url") String url,
            @ConfigProperty(name = "quarkus.datasource.username") Optional<String> user,
            @ConfigProperty(name = "quarkus.datasource.password") Optional<String> password) {
        database.setUrl(url);
        user.ifPresent(database::setUser);
        password.ifPresent(database::setPassword);
    }

    /** Shows the server that this end lives, and fails if the other does not answer. */
    static void ping(Connection session) throws SQLException {
        try (Statement statement = session.createStatement()) {
            statement.execute("SELECT 1");
        }
    }

    /** Opens a session that {@code pg_stat_activity} shows with its purpose. */
    public Connection open(String purpose) throws SQLException {
        Connection session = database.getConnection();
        try {
            session.setClientInfo("ApplicationName", "regolith " + purpose);
            return session;
        } catch (SQLException failure) {
            session.close();
            throw failure;
        }
    }
}
