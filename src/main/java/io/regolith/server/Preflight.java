package io.regolith.server;

import io.regolith.access.AccessSettings;
import io.regolith.access.TokenTable;
import io.regolith.catalog.CatalogSettings;
import io.regolith.catalog.LogText;
import io.regolith.database.Database;
import io.regolith.guard.DoorPort;
import io.regolith.guard.ManagementAddress;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import org.postgresql.ds.PGSimpleDataSource;

/** Finds the usual reasons for a failed start before Quarkus does, which would answer them with a stack trace. */
final class Preflight {
    private Preflight() {}

    static void requireFreePorts(Settings settings) {
        String host = settings.get(ServerSettings.HOST);
        Set<Integer> taken = new HashSet<>();
        requireFree(host, settings.get(ServerSettings.PORT), taken, ServerSettings.PORT + " or " + ServerSettings.HOST);
        settings.get(ManagementAddress.SETTING)
                .ifPresent(management -> requireFree(
                        management.host().orElse(host), management.port(), taken, ManagementAddress.SETTING.name()));
        settings.get(DoorPort.SETTING).forEach(door -> requireFree(host, door.port(), taken, DoorPort.SETTING.name()));
    }

    static void requireConnection(Settings settings, Database database) {
        try {
            connect(settings, database).close();
        } catch (SQLException failure) {
            throw unreachable(failure);
        }
    }

    /** For a service beyond loopback whose settings give nobody a way in. */
    static void requireTokens(Settings settings, Database database) {
        try (Connection connection = connect(settings, database)) {
            if (!new TokenTable(connection).isUsed()) {
                throw new SettingException(
                        ("refusing to listen on %s without access control; run 'regolith token create',"
                                        + " set %s, or open every route to everyone with %s=true")
                                .formatted(
                                        settings.get(ServerSettings.HOST),
                                        AccessSettings.BOOTSTRAP_TOKEN,
                                        AccessSettings.ALLOW_UNAUTHENTICATED));
            }
        } catch (SQLException failure) {
            throw unreachable(failure);
        }
    }

    static Connection connect(Settings settings, Database database) throws SQLException {
        var server = new PGSimpleDataSource();
        server.setUrl(new DatabaseTimeouts(database, settings.get(CatalogSettings.DATABASE_TIMEOUT)).url());
        return server.getConnection(database.user(), database.password());
    }

    static SettingException unreachable(SQLException failure) {
        return new SettingException("cannot connect to the database; check %s: %s"
                .formatted(ServerSettings.DATABASE_URL, LogText.of(failure.getMessage())));
    }

    private static void requireFree(String host, int port, Set<Integer> taken, String remedy) {
        if (!taken.add(port)) {
            throw new SettingException("the port %d is given twice; change %s".formatted(port, remedy));
        }
        try (var probe = new ServerSocket()) {
            probe.setReuseAddress(true);
            probe.bind(new InetSocketAddress(InetAddress.getByName(host), port));
        } catch (IOException failure) {
            throw new SettingException(
                    "cannot listen on %s:%d (%s); set %s".formatted(host, port, failure.getMessage(), remedy));
        }
    }
}
