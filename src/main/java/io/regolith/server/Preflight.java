package io.regolith.server;

import io.regolith.catalog.LogText;
import io.regolith.database.Database;
import io.regolith.settings.SettingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.SQLException;
import org.postgresql.ds.PGSimpleDataSource;

/** Finds the usual reasons for a failed start before Quarkus does, which would answer them with a stack trace. */
final class Preflight {
    private Preflight() {}

    static void requireFreePort(String host, int port) {
        try (var probe = new ServerSocket()) {
            probe.setReuseAddress(true);
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), port));
        } catch (IOException failure) {
            throw new SettingException("cannot listen on %s:%d (%s); set %s or %s"
                    .formatted(host, port, failure.getMessage(), ServerSettings.PORT, ServerSettings.HOST));
        }
    }

    static void requireConnection(String jdbcUrl, Database database) {
        var server = new PGSimpleDataSource();
        server.setUrl(jdbcUrl);
        try {
            server.getConnection(database.user(), database.password()).close();
        } catch (SQLException failure) {
            throw new SettingException("cannot connect to the database; check %s: %s"
                    .formatted(ServerSettings.DATABASE_URL, LogText.of(failure.getMessage())));
        }
    }
}
