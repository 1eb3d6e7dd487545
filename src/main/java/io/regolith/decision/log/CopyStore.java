package io.regolith.decision.log;

import io.regolith.catalog.LogText;
import io.regolith.catalog.Sessions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HexFormat;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Stores batches with {@code COPY}, over a session of its own, which it opens when needed. */
final class CopyStore implements Store {
    private static final Logger LOG = Logger.getLogger(CopyStore.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final String COPY = "COPY decision (" + Rows.COLUMNS + ") FROM STDIN (FORMAT binary)";
    /** The signature, no flags and no header extension. */
    private static final byte[] HEADER = HexFormat.of().parseHex("5047434f50590aff0d0a00" + "00000000" + "00000000");

    private static final byte[] TRAILER = {-1, -1};

    private static final String UNIQUE_VIOLATION = "23505";
    private static final String DATA_EXCEPTION_CLASS = "22";

    private final Sessions sessions;
    private @Nullable Connection session;
    private boolean failing;

    CopyStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public Result store(Batch batch) {
        boolean reused = session != null;
        try {
            copy(batch);
        } catch (SQLException failure) {
            String state = String.valueOf(failure.getSQLState());
            if (state.startsWith(DATA_EXCEPTION_CLASS)) {
                LOG.errorf("The database rejects %d decisions with SQLSTATE %s", batch.decisions(), state);
                return Result.REJECTED;
            }
            // A batch commits as a whole, so if one of its ids is there, an earlier try has stored all of them.
            if (!state.equals(UNIQUE_VIOLATION)) {
                close();
                // The session may merely have outlived a restart of the database.
                return reused ? store(batch) : unavailable(failure);
            }
        }
        if (failing) {
            LOG.info("Decisions can be stored again");
            failing = false;
        }
        return Result.STORED;
    }

    @Override
    public void close() {
        Connection closing = session;
        session = null;
        if (closing != null) {
            try {
                closing.close();
            } catch (SQLException failure) {
                LOG.debug("The decision log's session did not close cleanly", failure);
            }
        }
    }

    private void copy(Batch batch) throws SQLException {
        CopyIn copy = session().unwrap(PGConnection.class).getCopyAPI().copyIn(COPY);
        copy.writeToCopy(HEADER, 0, HEADER.length);
        copy.writeToCopy(batch.rows(), 0, batch.rows().length);
        copy.writeToCopy(TRAILER, 0, TRAILER.length);
        copy.endCopy();
    }

    private Connection session() throws SQLException {
        if (session != null) {
            return session;
        }
        Connection opened = sessions.open("decision log");
        session = opened;
        opened.setNetworkTimeout(Runnable::run, (int) PATIENCE.multipliedBy(2).toMillis());
        try (Statement setup = opened.createStatement()) {
            // A commit must be on disk, whatever the server's default is. Its stronger choices are left alone.
            setup.execute("SELECT set_config('synchronous_commit', 'on', false)"
                    + " WHERE current_setting('synchronous_commit') = 'off'");
            setup.execute("SET statement_timeout = " + PATIENCE.toMillis());
        }
        return opened;
    }

    private Result unavailable(SQLException failure) {
        if (!failing) {
            // Only the first line, since the others can quote a row.
            String cause =
                    String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
            LOG.warnf("Cannot store decisions in the database: %s", LogText.of(cause));
            failing = true;
        }
        return Result.UNAVAILABLE;
    }
}
